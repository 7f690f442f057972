(* test: args 30 *)
(* The edit distance of two strings of length n, and a knapsack of n items. *)
let edit_distance (a : string) (b : string) : int =
  let previous = ref (Array.init (String.length b + 1) Fun.id) in
  for i = 1 to String.length a do
    let above = !previous and row = Array.make (String.length b + 1) i in
    for j = 1 to String.length b do
      let change = if a.[i - 1] = b.[j - 1] then 0 else 1 in
      row.(j) <- Int.min (above.(j - 1) + change) (1 + Int.min above.(j) row.(j - 1))
    done;
    previous := row
  done;
  !previous.(String.length b)

let knapsack (items : (int * int) list) (capacity : int) : int =
  let best = Array.make (capacity + 1) 0 in
  List.iter
    (fun (weight, value) ->
      for room = capacity downto weight do
        let taken = best.(room - weight) + value in
        if taken > best.(room) then best.(room) <- taken
      done)
    items;
  best.(capacity)

let () =
  let n = int_of_string Sys.argv.(1) in
  let text salt = String.init n (fun i -> "acgt".[i * i * salt / 7 mod 1009 mod 4]) in
  let items = List.init n (fun i -> (1 + (i * 37 mod 101), 1 + (i * 53 mod 211))) in
  Printf.printf "%d %d\n" (edit_distance (text 3) (text 5)) (knapsack items (2 * n))

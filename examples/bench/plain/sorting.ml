(* test: args 100 *)
(* Sorts the same numbers by the library's list and array sorts and by a quicksort. *)
let numbers (n : int) : int array =
  let seed = ref 1 in
  Array.init n (fun _ ->
    seed := ((!seed * 1103515245) + 12345) land 0x3fffffff;
    !seed lsr 4)

let rec quicksort (a : int array) (low : int) (high : int) : unit =
  if low < high then begin
    let pivot = a.((low + high) / 2) and i = ref low and j = ref high in
    while !i <= !j do
      while a.(!i) < pivot do incr i done;
      while a.(!j) > pivot do decr j done;
      if !i <= !j then begin
        let saved = a.(!i) in
        a.(!i) <- a.(!j);
        a.(!j) <- saved;
        incr i;
        decr j
      end
    done;
    quicksort a low !j;
    quicksort a !i high
  end

let () =
  let n = int_of_string Sys.argv.(1) in
  let list = List.sort compare (Array.to_list (numbers n)) and library = numbers n and quick = numbers n in
  Array.sort Int.compare library;
  quicksort quick 0 (n - 1);
  Printf.printf "%b %d\n" (library = quick && Array.of_list list = quick) quick.(n / 2)

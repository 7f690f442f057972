(* test: args 100 *)
(* Marshals and reads back a map of n records, ten times. *)
module Table = Map.Make (Int)

type entry = { name : string; score : float; history : int list }

let entry (key : int) : entry =
  { name = "entry " ^ string_of_int key; score = float key /. 3.; history = List.init 4 (fun i -> key * i * i) }

let () =
  let table = ref (Table.of_seq (Seq.init (int_of_string Sys.argv.(1)) (fun key -> (key, entry key)))) in
  for _ = 1 to 10 do
    table := Marshal.from_string (Marshal.to_string !table []) 0
  done;
  let weight (e : entry) : int = String.length e.name + truncate e.score + List.fold_left ( + ) 0 e.history in
  Printf.printf "%d\n" (Table.fold (fun _ e sum -> sum + weight e) !table 0)

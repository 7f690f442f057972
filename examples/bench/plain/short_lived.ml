(* test: args 5 *)
(* Pipelines of small lists and sequences, all of which die young. *)
let with_lists (seed : int) : int =
  List.init 40 (fun i -> (i, i * seed))
  |> List.filter (fun (i, x) -> (i + x) mod 3 <> 0)
  |> List.map (fun (i, x) -> x - i)
  |> List.rev
  |> List.fold_left (fun sum x -> ((sum * 3) + x) land 0xffff) 0

let with_sequences (seed : int) : int =
  Seq.ints seed |> Seq.map (fun x -> x * x) |> Seq.filter (fun x -> x land 1 = 0) |> Seq.take 10 |> Seq.fold_left ( + ) 0

let () =
  let total = ref 0 in
  for seed = 1 to int_of_string Sys.argv.(1) do
    total := (!total + with_lists seed + with_sequences seed) mod 1_000_000_007
  done;
  Printf.printf "%d\n" !total

(* test: args 3 *)
(* A plain loop over List.fold_left, List.map and Array.iter. The runner times it alone, and again in a program
   that also captures continuations through the same functions. *)
let () =
  let list = List.init 500 Fun.id and array = Array.init 500 Fun.id and total = ref 0 in
  for round = 1 to int_of_string Sys.argv.(1) do
    total := List.fold_left (fun sum x -> (sum + x) land 0xffffff) !total (List.map (fun x -> x * round) list);
    Array.iter (fun x -> total := !total + (x lxor round)) array
  done;
  Printf.printf "%d\n" !total

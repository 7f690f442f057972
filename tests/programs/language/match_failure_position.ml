let f = function Some x -> x
let g x =
  match x with 1 -> 1
let h l = let [x] = l in x
let report f = try ignore (f ()) with
  | Match_failure (file, line, column) | Assert_failure (file, line, column) -> Printf.printf "%s %d %d\n" (Filename.basename file) line column
let () =
  List.iter report [(fun () -> f None); (fun () -> g 2); (fun () -> h []); (fun () -> assert (g 1 = 2); 0); (fun () -> assert false)]

(* test: from racket *)
let both a b = shift (fun k -> k a; k b)
let show l = List.iter print_int l; print_string " "
let () =
  reset (fun () -> show (List.map (fun x -> both x 0) [1; 2; 3])); print_newline ();
  reset (fun () -> show (List.filter (fun _ -> both true false) [1; 2; 3])); print_newline ();
  reset (fun () -> show (List.init 3 (fun i -> both i 9))); print_newline ();
  reset (fun () -> show (List.concat_map (fun x -> both [x; x] []) [1; 2])); print_newline ();
  reset (fun () -> show (List.filter_map (fun x -> both (Some x) None) [1; 2])); print_newline ();
  reset (fun () -> show [List.fold_right (fun x s -> both (x + s) s) [1; 2; 4] 0])

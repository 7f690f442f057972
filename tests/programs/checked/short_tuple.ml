(* test: from design; exit 2; stderr short_tuple.ml:3 *)
let () = print_endline "before"
let () = let _, _, c = prompt (fun () -> control (fun _ -> (1, 2))) in print_int c

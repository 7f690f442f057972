(* test: from design; exit 2; stderr int_as_function.ml:3 *)
let () = print_endline "before"
let () = print_int ((prompt (fun () -> control (fun _ -> 1))) 2)

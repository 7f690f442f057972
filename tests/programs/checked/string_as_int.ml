(* test: from design; exit 2; stderr string_as_int.ml:3 *)
let () = print_endline "before"
let () = print_int (1 + prompt (fun () -> control (fun _ -> "one")))

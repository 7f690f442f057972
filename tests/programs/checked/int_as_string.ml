(* test: from design; exit 2; stderr int_as_string.ml:3 *)
let () = print_endline "before"
let () = print_int (String.length (prompt (fun () -> control (fun _ -> 5))))

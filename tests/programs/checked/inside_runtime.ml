(* test: from design; exit 2; stderr expected *)
let () = print_endline "before"
let () = print_string (prompt (fun () -> control (fun _ -> 5)))

(* test: from design; exit 2; stderr expected *)
let () = print_endline "before"
let () = print_int (List.length (prompt (fun () -> control (fun _ -> (1, "tail")))))

(* test: from design; exit 2; stderr function_as_list.ml:3 *)
let () = print_endline "before"
let () = match prompt (fun () -> control (fun k -> k)) with [] -> () | x :: _ -> print_int x

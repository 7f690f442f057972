(* test: from racket *)
let attempt op = try reset (fun () -> try op (fun _ -> raise Exit) with Exit -> "inner") with Exit -> "outer"
let () = List.iter (fun op -> print_endline (attempt op)) [shift; control; shift0; control0]

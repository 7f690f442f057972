(* test: from racket *)
let attempt op = reset (fun () -> let n = op (fun k -> try k 1 with Exit -> "at the call " ^ k 0) in if n = 1 then raise Exit else "returned")
let () = List.iter (fun op -> print_endline (attempt op)) [shift; control; shift0; control0]

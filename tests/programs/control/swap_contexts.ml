(* test: from racket *)
let swap op = op (fun inner -> op (fun outer -> inner (outer "hole")))
let () = List.iter (fun op -> print_endline (reset (fun () -> "outer(" ^ reset (fun () -> "inner(" ^ swap op ^ ")") ^ ")"))) [shift0; control0]

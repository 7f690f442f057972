(* test: from racket *)
let saved = ref []
let mark name = control (fun k -> saved := k :: !saved; name ^ "(" ^ k () ^ ")")
let () =
  print_endline (prompt (fun () -> mark "a"; mark "b"; mark "c"; "end"));
  List.iter (fun k -> print_endline (prompt (fun () -> "<" ^ k () ^ ">"))) !saved

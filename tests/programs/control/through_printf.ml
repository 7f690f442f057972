(* test: from racket *)
let choice () options = shift (fun k -> List.iter k options)
let () = reset (fun () -> print_endline (Printf.sprintf "<%d %a %s>" 1 choice ["a"; "b"] "end"))

(* test: from racket *)
let () = print_endline (prompt0 (fun () -> "a" ^ prompt0 (fun () -> "b" ^ prompt0 (fun () ->
  let x = control0 (fun k -> "c" ^ k "x") in
  let y = control0 (fun k -> "d" ^ k "y" ^ k "z") in
  x ^ y))))

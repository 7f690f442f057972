(* test: from racket *)
let trace op =
  reset (fun () -> "z" ^ reset (fun () -> "a" ^ reset (fun () ->
    let x = op (fun k -> "b" ^ k "x") in
    x ^ op (fun _ -> op (fun k -> "c" ^ k "y" ^ k "w")))))
let () = List.iter (fun op -> print_endline (trace op)) [shift; control; shift0; control0]

(* test: from racket *)
open Delimcc
let p = new_prompt ()
let trace op =
  push_prompt p (fun () -> push_prompt p (fun () -> "a" ^ push_prompt p (fun () ->
    let x = op p (fun k -> "b" ^ k "x") in
    x ^ op p (fun _ -> op p (fun k -> "c" ^ k "y")))))
let () = List.iter (fun op -> print_endline (trace op)) [shift; control; shift0; control0]

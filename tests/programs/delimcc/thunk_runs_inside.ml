(* test: from racket *)
open Delimcc
let p = new_prompt () and q = new_prompt ()
let () = print_endline (push_prompt p (fun () -> "q:" ^ push_prompt q (fun () ->
  try "value " ^ take_subcont p (fun k () ->
    String.concat ", " (List.map (push_subcont k) [(fun () -> "v"); (fun () -> raise Exit); (fun () -> abort q "aborted")]))
  with Exit -> "caught")))

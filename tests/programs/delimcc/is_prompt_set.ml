(* test: from racket *)
open Delimcc
let p = new_prompt () and q = new_prompt ()
let status where = Printf.printf "%s %b %b\n" where (is_prompt_set p) (is_prompt_set q)
let () =
  status "outside";
  push_prompt p (fun () -> push_prompt q (fun () ->
    status "inside";
    take_subcont p (fun k () ->
      status "body";
      push_subcont k (fun () -> status "pushed");
      push_delim_subcont k (fun () -> status "delimited"))));
  status "after"

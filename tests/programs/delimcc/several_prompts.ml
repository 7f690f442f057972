(* test: from racket *)
open Delimcc
let number = new_prompt () and text = new_prompt ()
let () = print_int (push_prompt number (fun () -> 1 + String.length (push_prompt text (fun () ->
  let n = shift number (fun k -> k 1 * 100 + k 22) in
  "<" ^ shift text (fun k -> k (k (string_of_int n)))))))

(* test: from racket *)
open Delimcc
let p = new_prompt ()
let show n = Printf.printf "%d\n" n
let () =
  show (push_prompt p (fun () -> 1));
  show (4 + push_prompt p (fun () -> 6 + push_prompt p (fun () -> 100 + abort p 5)));
  show (push_prompt p (fun () -> 1 + take_subcont p (fun k () -> 10 * push_subcont k (fun () -> push_subcont k (fun () -> 2)))))

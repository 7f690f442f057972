(* test: from racket *)
open Delimcc
let outer = new_prompt () and inner = new_prompt ()
let rec frames n f = if n = 0 then f () else 1 + frames (n - 1) f
let () = print_int (push_prompt outer (fun () -> frames 100 (fun () -> push_prompt inner (fun () -> frames 200 (fun () ->
  match shift outer (fun k -> k 0 + 1000 * k 1 + 1000000 * k 2) with
  | 0 -> 0
  | 1 -> abort inner 5
  | _ -> shift inner (fun k -> k (k 0)))))))

(* test: from paper *)
(* Asai and Kitani, section 2.1. *)
let () = Printf.printf "%d\n" (1 + reset (fun () -> 2 + shift (fun k -> 3 * k (k 4))))
let () = print_endline (reset (fun () -> shift (fun k -> fun x -> k x) ^ "world") "Hello ")

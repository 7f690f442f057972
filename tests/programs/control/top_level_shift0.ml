(* test: from racket; exit 2; stderr Failure("shift0 is used without enclosing reset") *)
let () = print_endline (try control0 (fun k -> k "") with Failure m -> m)
let () = print_endline (try reset (fun () -> shift0 (fun _ -> shift0 (fun _ -> ""))) with Failure m -> m)
let () = print_int (shift0 (fun k -> k 1))

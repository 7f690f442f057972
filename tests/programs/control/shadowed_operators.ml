(* test: from racket *)
let twice () = shift (fun k -> k (k 1))
let delimit = reset
let shift n = n + 1
let () = let reset = 5 in print_int (delimit (fun () -> reset + shift 2 * twice ()))

(* test: from racket *)
let x = 1 + shift (fun k -> k (k 10))
let () = Printf.printf "%d\n" x
let () = print_string "a"; shift (fun k -> k (); k ()); print_string "b"
let () = shift (fun _ -> ()); print_string "dropped"
let y = 2 * control (fun k -> 1 + k 5)
let () = Printf.printf "\n%d\n" y

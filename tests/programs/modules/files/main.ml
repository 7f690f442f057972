let () = print_endline "main"
let () = Printf.printf "%d %s\n" (Queue2.size (Queue2.add 1 (Queue2.add 2 Queue2.empty))) (Zeta.describe ())

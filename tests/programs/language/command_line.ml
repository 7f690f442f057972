(* test: args one 2 --three *)
let () = Array.iteri (fun i a -> if i > 0 then Printf.printf "%d:%s\n" i a) Sys.argv

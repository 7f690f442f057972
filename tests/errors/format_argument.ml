(* test: line 2 *)
let () = Printf.printf "%d\n" "one"

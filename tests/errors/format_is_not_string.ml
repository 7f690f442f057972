(* test: line 3 *)
let text = "%d"
let () = Printf.printf text 1

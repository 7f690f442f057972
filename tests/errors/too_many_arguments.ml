(* test: line 3 *)
let f x = x + 1
let y = f 1 2

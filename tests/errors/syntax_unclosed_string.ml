(* test: line 3 *)
let x = 1
let s = "never closed

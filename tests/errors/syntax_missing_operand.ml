(* test: line 3 *)
let x = 1
let y = (x + )

(* test: line 4 *)
let apply (f : a:int -> b:int -> int) = f ~a:1 ~b:2
let g ~b ~a = a - b
let n = apply g

(* test: line 2 *)
let f (type a) (x : a) = x + 1

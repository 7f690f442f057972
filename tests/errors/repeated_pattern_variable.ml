(* test: line 2 *)
let same (x, x) = x

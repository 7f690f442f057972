(* test: line 2 *)
let x : (int, int) list = []

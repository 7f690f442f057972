(* test: line 3 *)
type p = { x : int; y : int }
let p = { x = 1 }

(* test: line 4 *)
type a = { x : int; y : int }
type b = { z : int }
let r = { x = 1; z = 2 }

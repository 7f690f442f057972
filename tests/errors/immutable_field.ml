(* test: line 3 *)
type p = { x : int }
let set p = p.x <- 1

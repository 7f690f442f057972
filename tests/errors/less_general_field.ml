(* test: line 3 *)
type t = { id : 'a. 'a -> 'a }
let t = { id = succ }

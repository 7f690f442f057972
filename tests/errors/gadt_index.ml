(* test: line 3 *)
type _ t = Int : int -> int t | Not : bool t -> bool t
let bad = Not (Int 1)

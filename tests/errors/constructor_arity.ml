(* test: line 3 *)
type t = Pair of int * int
let make p = Pair p

(* test: line 3 *)
type t = I of int | S of string
let f = function I x | S x -> ignore x

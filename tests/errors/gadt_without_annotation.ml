(* test: line 5 *)
type _ t = I : int t | B : bool t
let name = function
  | I -> "int"
  | B -> "bool"

(* test: line 5 *)
type _ t = I : int t | B : bool t
let zero : type a. a t -> a = function
  | I -> 0
  | B -> 0

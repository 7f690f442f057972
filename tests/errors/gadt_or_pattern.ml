(* test: line 3 *)
type _ t = I : int t | B : bool t
let f : type a. a t -> a -> int = fun t x -> match t with I | B -> x

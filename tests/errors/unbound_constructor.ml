(* test: line 3 *)
type t = Leaf
let x = Node (Leaf, Leaf)

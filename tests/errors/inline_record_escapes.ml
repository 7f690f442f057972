(* test: line 3 *)
type t = Node of { size : int }
let get (Node r) = r

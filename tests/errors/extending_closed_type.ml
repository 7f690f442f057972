(* test: line 3 *)
type t = A
type t += B

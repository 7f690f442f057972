(* test: line 2 *)
type t = t list

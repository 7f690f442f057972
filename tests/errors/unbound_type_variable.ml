(* test: line 2 *)
type t = Box of 'a

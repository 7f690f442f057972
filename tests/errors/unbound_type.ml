(* test: line 2 *)
type t = { size : integer }

(* test: line 2 *)
type +'a cell = { mutable item : 'a }

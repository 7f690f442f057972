(* test: line 2 *)
module S = Set.Make (struct type t = int end)

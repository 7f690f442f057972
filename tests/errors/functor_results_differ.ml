(* test: line 4 *)
module A = Set.Make (struct type t = int let compare = compare end)
module B = Set.Make (struct type t = int let compare a b = compare b a end)
let s = A.add 1 B.empty

(* test: line 3 *)
let area r =
  3 *. r *. r

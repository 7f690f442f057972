(* test: line 3 *)
let both f =
  (f 1, f "a")

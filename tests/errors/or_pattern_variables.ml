(* test: line 3 *)
let f = function
  | (Some x, _) | (None, _) -> x

(* test: line 4 *)
let f b =
  if b then 1
  else "one"

(* test: line 2 *)
let f b = if b then 1

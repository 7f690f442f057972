(* test: line 2 *)
let l = [`A 1; `A "one"]

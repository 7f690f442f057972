(* test: line 2 *)
let rec x = x + 1

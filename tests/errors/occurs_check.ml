(* test: line 2 *)
let self f = f f

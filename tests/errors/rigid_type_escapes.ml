(* test: line 3 *)
let cell = ref []
let f (type a) (x : a) = cell := [x]

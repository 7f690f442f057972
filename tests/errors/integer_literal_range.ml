(* test: line 2 *)
let x = 9223372036854775807

(* test: line 2 *)
let n = Lisst.length []

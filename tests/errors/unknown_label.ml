(* test: line 3 *)
let f ~width () : int = width
let n = f ~height:1 ()

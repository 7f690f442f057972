(* test: line 2 *)
let id : 'a. 'a -> 'a = fun x -> x + 1

(* test: line 4 *)
let a = [| [] |]
let () = a.(0) <- [1]
let () = a.(0) <- ["a"]

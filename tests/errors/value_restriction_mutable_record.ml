(* test: line 5 *)
type 'a cell = { mutable item : 'a option }
let c = { item = None }
let () = c.item <- Some 1
let () = c.item <- Some "a"

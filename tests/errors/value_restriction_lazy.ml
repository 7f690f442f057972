(* test: line 4 *)
let l = lazy (ref [])
let () = Lazy.force l := [1]
let () = Lazy.force l := ["a"]

(* test: line 4 *)
let copy = List.map (fun x -> x)
let _ = copy [1]
let _ = copy ["a"]

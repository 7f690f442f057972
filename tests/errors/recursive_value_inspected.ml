(* test: line 2 *)
let rec l = 1 :: List.tl l

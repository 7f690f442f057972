(* test: line 4 *)
let f : int option -> int = function
  | Some n -> n
  | _ -> .

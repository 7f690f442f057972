(* test: line 2 *)
let v = let module M = struct type t = A end in M.A

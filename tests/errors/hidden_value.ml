(* test: line 3 *)
module M : sig val shown : int end = struct let hidden = 1 let shown = 2 end
let n = M.hidden

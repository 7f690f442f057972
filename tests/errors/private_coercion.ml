(* test: line 3 *)
module M : sig type t = private int end = struct type t = int end
let forged = (1 :> M.t)

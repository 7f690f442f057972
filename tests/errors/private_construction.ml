(* test: line 3 *)
module M : sig type t = private Even of int end = struct type t = Even of int end
let odd = M.Even 1

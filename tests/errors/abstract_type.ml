(* test: line 3 *)
module M : sig type t val zero : t end = struct type t = int let zero = 0 end
let n = M.zero + 1

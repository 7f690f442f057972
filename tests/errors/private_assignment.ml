(* test: line 3 *)
module M : sig type t = private { mutable n : int } val t : t end = struct type t = { mutable n : int } let t = { n = 0 } end
let () = M.t.n <- 1

(* test: line 3 *)
module F (X : sig type t val x : t end) = struct
  let n = X.x + 1
end

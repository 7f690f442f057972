module type S = sig val f : int -> int end
module type TRANSFORM = functor (_ : S) -> S
module Twice (X : S) = struct let f n = X.f (X.f n) end
module Compose (F : TRANSFORM) (G : TRANSFORM) = functor (X : S) -> F (G (X))
module Four = Compose (Twice) (Twice)
module M = Compose (Four) (Twice) (struct let f n = n * 2 + 1 end)
let () = print_int (M.f 0)

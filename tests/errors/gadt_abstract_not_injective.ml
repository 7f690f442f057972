(* test: line 4 *)
type (_, _) eq = Refl : ('a, 'a) eq
module M : sig type 'a t end = struct type 'a t = unit end
let cast : type a b. (a M.t, b M.t) eq -> a -> b = fun Refl x -> x

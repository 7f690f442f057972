module type RING = sig type t val one : t val mul : t -> t -> t val show : t -> string end
module Power (R : RING) = struct
  let rec pow x n = if n = 0 then R.one else let h = pow (R.mul x x) (n / 2) in if n mod 2 = 0 then h else R.mul x h
  let print x n = print_endline (R.show (pow x n))
end
module Pair (A : RING) (B : RING) : RING with type t = A.t * B.t = struct
  type t = A.t * B.t
  let one = (A.one, B.one)
  let mul (a, b) (c, d) = (A.mul a c, B.mul b d)
  let show (a, b) = A.show a ^ "," ^ B.show b
end
module F = struct include Float let show = string_of_float end
module S = struct type t = string let one = "" let mul = ( ^ ) let show s = s end
module P = Power (Pair (F) (Pair (S) (F)))
let () = P.print (1.5, ("ab", 2.)) 5

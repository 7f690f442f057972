module A = struct
  let x = 1
  module B = struct let x = x + 10 let y = x * 2 module C = struct type t = T of int let v = T y end end
  let z = B.x + x
  let x = 100
end
module Alias = A.B
let () = let (Alias.C.T n) = A.B.C.v in Printf.printf "%d %d %d %d\n" A.x Alias.x A.z n

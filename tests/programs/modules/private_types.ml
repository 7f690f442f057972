module Nat : sig type t = private int val make : int -> t end = struct type t = int let make = abs end
module Range : sig type t = private { low : int; high : int } val make : int -> int -> t end = struct
  type t = { low : int; high : int }
  let make a b = { low = min a b; high = max a b }
end
let () =
  let { Range.low; high } = Range.make 9 2 in
  Printf.printf "%d %d %d %d\n" (Nat.make (-4) :> int) low high (List.hd ([Nat.make 1] :> int list))

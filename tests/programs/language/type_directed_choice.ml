type a = { x : int; y : int }
type b = { z : string; x : float }
type c = One | Two
type d = Two | Three | One
module M = struct type t = { field : int } type v = V of int end
let get (r : a) = r.x
let last r = r.x
let by_fields { x; y } = x + y
let name (v : c) = match v with One -> "one" | Two -> "two"
let inside (r : M.t) (v : M.v) = match v with V n -> n + r.field
let () = Printf.printf "%d %g %d %s %d\n" (get { x = 1; y = 2 }) (last { x = 1.5; z = "" }) (by_fields { y = 1; x = 2 }) (name One) (inside { field = 1 } (V 2))

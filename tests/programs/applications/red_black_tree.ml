type color = R | B
type 'a t = E | T of color * 'a t * 'a * 'a t
let balance = function
  | B, T (R, T (R, a, x, b), y, c), z, d | B, T (R, a, x, T (R, b, y, c)), z, d
  | B, a, x, T (R, T (R, b, y, c), z, d) | B, a, x, T (R, b, y, T (R, c, z, d)) -> T (R, T (B, a, x, b), y, T (B, c, z, d))
  | color, a, x, b -> T (color, a, x, b)
let insert t x =
  let rec go = function
    | E -> T (R, E, x, E)
    | T (c, l, y, r) as t -> if x < y then balance (c, go l, y, r) else if x > y then balance (c, l, y, go r) else t in
  match go t with T (_, l, y, r) -> T (B, l, y, r) | E -> assert false
let rec height = function E -> 0 | T (_, l, _, r) -> 1 + max (height l) (height r)
let rec fold f acc = function E -> acc | T (_, l, x, r) -> fold f (f (fold f acc l) x) r
let () = let t = List.fold_left insert E (List.init 300 (fun i -> i * 37 mod 211)) in Printf.printf "%d %d\n" (height t) (fold (fun h x -> h * 31 + x) 0 t)

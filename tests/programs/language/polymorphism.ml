let compose f g x = f (g x)
let twice f = compose f f
let rec length = function [] -> 0 | _ :: t -> 1 + length t
let () =
  let pair x = (x, x) and empty = [] in
  let (a, _), (b, _) = (pair 1.5, pair "s") in
  Printf.printf "%g %s %d %s %g %d\n" a b (twice twice succ 0) (twice (( ^ ) "a") "") (twice sqrt 16.) (length (1 :: empty) + length ("" :: empty))

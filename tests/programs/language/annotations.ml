type ('a, 'b) pair = 'a * 'b
type point = (int, int) pair
let norm ((x, y) : point) : int = abs x + abs y
let first : 'a 'b. ('a, 'b) pair -> 'a = fun (a, _) -> a
let same (x : 'a) (y : 'a) : _ list = [x; y]
let flexible (x : 'a) : 'a = x + 1
let () = Printf.printf "%d %s %d\n" (norm (3, -4) :> int) (first ("a", 1)) (List.length (same (flexible 1) 2 : int list))

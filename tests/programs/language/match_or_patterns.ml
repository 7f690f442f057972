type t = A of int | B of int * int | C of t | D
let f = function
  | (A x | B (x, 0) | B (0, x) | C (A x)) when x > 0 -> x
  | C (C _ as inner) | C (D as inner) -> if inner = D then -1 else -2
  | B (x, y) | C (B (y, x)) -> x - y
  | A _ | C _ | D -> 0
let () = List.iter (fun v -> Printf.printf "%d " (f v)) [A 1; A (-1); B (2, 0); B (0, 3); B (-2, 0); C (A 4); C D; C (C D); C (B (1, 9)); D]

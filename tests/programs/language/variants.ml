type shape = Point | Circle of float | Empty | Rect of float * float | Pair of (int * int) | Group of shape list
let rec area = function
  | Point | Empty -> 0.
  | Circle r -> 3. *. r *. r
  | Rect (w, h) -> w *. h
  | Pair p -> float (fst p * snd p)
  | Group l -> List.fold_left (fun sum s -> sum +. area s) 0. l
let is_rect = function Rect _ -> true | _ -> false
let () = Printf.printf "%g %b\n" (area (Group [Point; Circle 2.; Rect (2., 3.); Group [Pair (4, 5); Empty]])) (is_rect (Rect (0., 0.)))

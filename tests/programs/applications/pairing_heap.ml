module Heap (O : Set.OrderedType) = struct
  type t = Empty | Heap of O.t * t list
  let meld a b = match a, b with
    | Empty, h | h, Empty -> h
    | Heap (x, xs), Heap (y, ys) -> if O.compare x y <= 0 then Heap (x, b :: xs) else Heap (y, a :: ys)
  let rec pairs = function [] -> Empty | [h] -> h | a :: b :: r -> meld (meld a b) (pairs r)
  let sort l = Seq.unfold (function Empty -> None | Heap (x, r) -> Some (x, pairs r)) (List.fold_left (fun h x -> meld h (Heap (x, []))) Empty l)
end
module F = Heap (Float)
module S = Heap (String)
let () =
  Seq.iter (Printf.printf "%g ") (Seq.take 12 (F.sort (List.init 100 (fun i -> float (i * 61 mod 101) /. 8.))));
  Seq.iter (Printf.printf "%s ") (S.sort (String.split_on_char ' ' "the quick brown fox jumps"))

type t = Leaf | Node of { mutable left : t; key : int; mutable right : t; weight : float }
exception Bad of { code : int; text : string }
let rec insert t key = match t with
  | Leaf -> Node { left = Leaf; key; right = Leaf; weight = 0.5 }
  | Node n -> if key < n.key then n.left <- insert n.left key else n.right <- insert n.right key; t
let heavy = function Node n -> Node { n with weight = 9. } | Leaf -> raise (Bad { code = 1; text = "leaf" })
let rec show = function Leaf -> () | Node { left; key; right; weight } -> show left; Printf.printf "%d/%g " key weight; show right
let () =
  show (heavy (List.fold_left insert Leaf [3; 1; 4; 2]));
  try show (heavy Leaf) with Bad { code; text } -> Printf.printf "%d %s\n" code text

let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
type tree = Leaf | Node of tree * int * tree | Other of string
exception E of int

let rec left_deep n tree = if n = 0 then tree else left_deep (n - 1) (Node (tree, n, Leaf))
let order a b = Printf.printf "%d %b %b %b\n" (compare a b) (a = b) (a < b) (a >= b)
let hash x = Printf.printf "%d %d %d\n" (Hashtbl.hash x) (Hashtbl.seeded_hash 7 x) (Hashtbl.hash_param 3 5 x)

let () =
  order Leaf (Other ""); order (Other "") (Node (Leaf, 0, Leaf)); order [| 9 |] [| 1; 2 |]; order [||] [| 1. |];
  order [| 1.; nan |] [| 1.; nan |]; order (1, nan) (2, nan); order (Some 0.) (Some (-0.)); order [ -1l ] [ 1l ];
  order (`A 1) (`B 0); order (E 1) (E 2); order ("ab", 2) ("abc", 1); order [ min_int ] [ max_int ];
  order (left_deep 200_000 Leaf) (left_deep 200_000 Leaf); order (left_deep 200_000 (Other "a")) (left_deep 200_000 Leaf);
  attempt (fun () -> (1, succ) = (1, succ)); attempt (fun () -> compare [ succ ] [ pred ]); attempt (fun () -> (1, succ) < (2, succ));
  hash 0; hash (-1); hash max_int; hash 'a'; hash ""; hash "abc"; hash "abcdefghi"; hash 1.5; hash (-0.); hash nan;
  hash (-5l); hash (-5L); hash (-5n); hash (1, "a", 2.); hash (List.init 50 Fun.id); hash (Array.init 300 Option.some);
  hash (Array.init 20 float); hash [||]; hash (`Tag [ `Other ]); hash (left_deep 1000 Leaf); hash (ref (Some (Ok ())))

(* test: args 6 *)
(* Builds binary trees of many sizes while one of depth n stays alive. *)
type tree = Leaf | Node of tree * tree

let rec make (depth : int) : tree = if depth = 0 then Node (Leaf, Leaf) else Node (make (depth - 1), make (depth - 1))
let rec size : tree -> int = function Leaf -> 0 | Node (left, right) -> 1 + size left + size right

let () =
  let n = int_of_string Sys.argv.(1) and total = ref 0 in
  let kept = make n in
  for half = 2 to n / 2 do
    let depth = 2 * half in
    for _ = 1 to 1 lsl (n - depth + 2) do
      total := !total + size (make depth)
    done
  done;
  Printf.printf "%d %d\n" !total (size kept)

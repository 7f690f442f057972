(* test: from racket; args 5 *)
(* Follows every path of a tree by a choice that is resumed both ways, with state that all paths share. *)
open Effect

type tree = Leaf | Node of tree * int * tree
type _ Effect.t += Choose : bool Effect.t

let mix (x : int) (y : int) : int = abs (x - (503 * y) + 37) mod 1009

let rec tree (n : int) : tree =
  if n = 0 then Leaf
  else
    let child = tree (n - 1) in
    Node (child, n, child)

let state : int ref = ref 0

let rec explore : tree -> int = function
  | Leaf -> !state
  | Node (left, value, right) ->
    let next = if perform Choose then left else right in
    state := mix !state value;
    mix value (explore next)

let paths (t : tree) : int list =
  match explore t with
  | result -> [ result ]
  | effect Choose, k ->
    let r = Multicont.Deep.promote k in
    let left = Multicont.Deep.resume r true in
    left @ Multicont.Deep.resume r false

let run (n : int) : int =
  let t = tree n in
  for _ = 1 to 10 do
    state := List.fold_left max 0 (paths t)
  done;
  !state

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

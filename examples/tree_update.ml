(* test: from racket *)
(* Restartable exceptions, after section 2 of Kiselyov's paper on the delimcc library.

   Updating a key that is missing from a search tree stops at the very place where the key belongs. The caller gets
   the stopped update as a value, and may drop it, restart it, or restart it several times. *)
open Delimcc

type tree = Empty | Node of tree * int * int * tree
type outcome = Updated of tree | Missing of int * (int, outcome) subcont

let update (key : int) (change : int -> int) (tree : tree) : outcome =
  let missing = new_prompt () in
  let rec descend = function
    | Empty -> Node (Empty, key, take_subcont missing (fun rest () -> Missing (key, rest)), Empty)
    | Node (left, k, value, right) ->
      if key < k then Node (descend left, k, value, right)
      else if key > k then Node (left, k, value, descend right)
      else Node (left, k, change value, right) in
  push_prompt missing (fun () -> Updated (descend tree))

(* Finishes the update as though [value] had been there, with no second descent. *)
let rec supplying (value : int) : outcome -> tree = function
  | Updated tree -> tree
  | Missing (_, rest) -> supplying value (push_subcont rest (fun () -> value))

let rec bindings : tree -> string list = function
  | Empty -> []
  | Node (left, key, value, right) -> bindings left @ (Printf.sprintf "%d:%d" key value :: bindings right)

let show (label : string) (tree : tree) : unit = Printf.printf "%-16s %s\n" label (String.concat " " (bindings tree))

exception Too_big

let () =
  let tree = List.fold_left (fun tree key -> supplying (10 * key) (update key succ tree)) Empty [ 5; 3; 7 ] in
  show "built" tree;
  show "3 is present" (supplying 0 (update 3 succ tree));
  let stopped = update 1 succ tree in
  (match stopped with
  | Missing (key, _) -> Printf.printf "%d is missing\n" key
  | Updated _ -> ());
  show "restarted" (supplying 100 stopped);
  show "restarted again" (supplying 200 stopped);
  (* An ordinary exception passes through the prompt. *)
  try show "unreachable" (supplying 0 (update 7 (fun _ -> raise Too_big) tree))
  with Too_big -> print_endline "7 is too big"

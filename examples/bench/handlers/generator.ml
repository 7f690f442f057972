(* test: args 8 *)
(* Walks a tree in order; each value and its continuation go to a consumer outside the handler. *)
open Effect
open Effect.Deep

type tree = Leaf | Node of tree * int * tree
type stream = Empty | Next of int * (unit, stream) continuation
type _ Effect.t += Yield : int -> unit Effect.t

let rec tree (n : int) : tree =
  if n = 0 then Leaf
  else
    let child = tree (n - 1) in
    Node (child, n, child)

let rec walk : tree -> unit = function
  | Leaf -> ()
  | Node (left, value, right) ->
    walk left;
    perform (Yield value);
    walk right

let generate (t : tree) : stream =
  match walk t with
  | () -> Empty
  | effect Yield value, k -> Next (value, k)

let rec sum (total : int) : stream -> int = function
  | Empty -> total
  | Next (value, k) -> sum (total + value) (continue k ())

let () = Printf.printf "%d\n" (sum 0 (generate (tree (int_of_string Sys.argv.(1)))))

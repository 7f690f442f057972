(* test: from racket; args 8 *)
(* Walks a tree in order, suspending by shift at every value. *)
type tree = Leaf | Node of tree * int * tree
type stream = Empty | Next of int * (unit -> stream)

let rec tree (n : int) : tree =
  if n = 0 then Leaf
  else
    let child = tree (n - 1) in
    Node (child, n, child)

let rec walk : tree -> unit = function
  | Leaf -> ()
  | Node (left, value, right) ->
    walk left;
    shift (fun k -> Next (value, k));
    walk right

let rec sum (total : int) : stream -> int = function
  | Empty -> total
  | Next (value, k) -> sum (total + value) (k ())

let () =
  let t = tree (int_of_string Sys.argv.(1)) in
  Printf.printf "%d\n" (sum 0 (reset (fun () -> walk t; Empty)))

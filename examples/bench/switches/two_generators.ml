(* test: args 7 *)
(* Two tree walks advance in step, one from the left and one from the right. *)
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

let rec forwards (visit : int -> unit) : tree -> unit = function
  | Leaf -> ()
  | Node (left, value, right) -> forwards visit left; visit value; forwards visit right

let rec backwards (visit : int -> unit) : tree -> unit = function
  | Leaf -> ()
  | Node (left, value, right) -> visit value; backwards visit right; backwards visit left

let generate (iterate : (int -> unit) -> tree -> unit) (t : tree) : stream =
  match iterate (fun value -> perform (Yield value)) t with
  | () -> Empty
  | effect Yield value, k -> Next (value, k)

let rec dot (total : int) (a : stream) (b : stream) : int =
  match (a, b) with
  | Next (x, a), Next (y, b) -> dot (total + (x * y)) (continue a ()) (continue b ())
  | _ -> total

let () =
  let t = tree (int_of_string Sys.argv.(1)) in
  Printf.printf "%d\n" (dot 0 (generate forwards t) (generate backwards t))

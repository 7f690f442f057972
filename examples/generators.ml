(* test: from racket *)
(* Generators: turn a function that pushes values at you into a stream that you pull from.

   [reset] marks a point on the stack. [shift (fun k -> e)] removes everything above that mark, packs it into the
   function [k], and makes [e] the result of the [reset]. *)

type 'a stream = Done | Next of 'a * (unit -> 'a stream)

(* Each time [iterate] produces a value, stop and hand it out, together with the rest of the iteration. *)
let generate (iterate : ('a -> unit) -> unit) : 'a stream =
  reset (fun () ->
    iterate (fun value -> shift (fun rest -> Next (value, rest)));
    Done)

let rec take (n : int) (stream : 'a stream) : 'a list =
  match stream with
  | Next (value, rest) when n > 0 -> value :: take (n - 1) (rest ())
  | _ -> []

(* An endless loop is fine: it runs only as far as someone pulls. *)
let fibonacci (yield : int -> unit) : unit =
  let rec loop a b =
    yield a;
    loop b (a + b) in
  loop 0 1

type tree = Leaf of int | Fork of tree * tree

let rec leaves (tree : tree) (yield : int -> unit) : unit =
  match tree with
  | Leaf value -> yield value
  | Fork (left, right) ->
    leaves left yield;
    leaves right yield

(* Two recursive walks advance in step, and stop at the first difference. *)
let same_fringe (a : tree) (b : tree) : bool =
  let rec same a b =
    match (a, b) with
    | Done, Done -> true
    | Next (x, a), Next (y, b) -> x = y && same (a ()) (b ())
    | _ -> false in
  same (generate (leaves a)) (generate (leaves b))

let () =
  print_endline (String.concat " " (List.map string_of_int (take 12 (generate fibonacci))));
  let leans_left = Fork (Fork (Leaf 1, Leaf 2), Leaf 3) in
  Printf.printf "((1 2) 3) and (1 (2 3)): %b\n" (same_fringe leans_left (Fork (Leaf 1, Fork (Leaf 2, Leaf 3))));
  Printf.printf "((1 2) 3) and (1 (3 2)): %b\n" (same_fringe leans_left (Fork (Leaf 1, Fork (Leaf 3, Leaf 2))))

(* test: from racket *)
(* One traversal that is breadth-first under [control], and depth-first from the right under [shift].

   A continuation captured by [control] has no delimiter of its own. When it runs and captures again, it also takes
   the work that its caller had put off, so new work goes behind the old: the stack behaves as a queue. *)

type tree = Leaf | Node of tree * int * tree

(* [capture] is [shift] or [control]: in an .ml file they are ordinary values. *)
let traverse (capture : ((unit -> unit) -> unit) -> unit) (tree : tree) : unit =
  let rec visit = function
    | Leaf -> ()
    | Node (left, value, right) ->
      capture (fun rest ->
        rest ();
        Printf.printf " %d" value;
        visit left;
        visit right) in
  prompt (fun () -> visit tree);
  print_newline ()

(* Node n has the children 2n and 2n + 1. *)
let rec numbered (n : int) : tree = if n > 15 then Leaf else Node (numbered (2 * n), n, numbered ((2 * n) + 1))

let () =
  print_string "control:";
  traverse control (numbered 1);
  print_string "shift:  ";
  traverse shift (numbered 1)

type 'a maybe = 'a option = None | Some of 'a
module A = struct type t = { n : int } type v = X | Y of int end
type r = A.t = { n : int }
type v = A.v = X | Y of int
module B = struct type nonrec v = v list end
type tree = Node of int * forest and forest = tree list
let rec size (Node (_, f)) = List.fold_left (fun n t -> n + size t) 1 f
let () = Printf.printf "%d %b %d %d\n" (Option.get (Some 1)) (([Y 1] : B.v) = [A.Y 1]) { n = 2 }.A.n (size (Node (0, [Node (1, []); Node (2, [])])))

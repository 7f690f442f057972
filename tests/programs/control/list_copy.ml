(* test: from racket *)
let rec visit = function [] -> [] | x :: rest -> visit (shift (fun k -> x :: k rest))
let () = List.iter print_int (reset (fun () -> visit [1; 2; 3; 4; 5]))

(* test: from racket *)
let rec visit = function [] -> [] | x :: rest -> visit (control (fun k -> x :: k rest))
let () =
  List.iter print_int (prompt (fun () -> visit [1; 2; 3; 4; 5]));
  Printf.printf " %d\n" (List.fold_left (fun h x -> (h * 31 + x) mod 1000003) 0 (prompt (fun () -> visit (List.init 300 Fun.id))))

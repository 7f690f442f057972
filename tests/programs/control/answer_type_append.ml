(* test: from racket *)
let rec append = function [] -> shift (fun k -> k) | x :: rest -> x :: append rest
let () =
  let front = reset (fun () -> append [1; 2; 3]) in
  List.iter print_int (front (front [4]))

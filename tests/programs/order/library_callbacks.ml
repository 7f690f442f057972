let p n = print_int n; n
let line _ = print_newline ()
let () =
  line (List.map p [1; 2; 3; 4; 5]); line (List.init 4 p); line (Array.map p [| 1; 2; 3 |]);
  line (List.fold_right (fun x s -> p x + s) [1; 2; 3] 0);
  line (List.filter (fun x -> p x > 1) [1; 2; 3]); line (List.rev_map p [1; 2; 3]);
  let rec map f = function [] -> [] | x :: r -> f x :: map f r in
  line (map p [1; 2; 3])

let rec rotate n a b c d e f g h i j k l m o p =
  if n = 0 then [a; b; c; d; e; f; g; h; i; j; k; l; m; o; p] else rotate (n - 1) b c d e f g h i j k l m o p a
let show l = print_endline (String.concat " " (List.map string_of_int l))
let () =
  show (rotate 100_003 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
  let unknown = Sys.opaque_identity rotate in
  show (unknown 4 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15);
  let half = Sys.opaque_identity (unknown 1 1 2 3 4 5 6 7 8 9 10 11) in
  show (half 12 13 14 15); show (half 0 0 0 0)

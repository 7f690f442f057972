(* test: from racket; flags --eval-order left *)
let p n = print_int n; n
let staged a = print_string "applied"; fun b -> a + b
let () =
  ignore (p 1 + p 2 * p 3); ignore (p 4, p 5); ignore [p 6; p 7]; ignore [| p 8; p 9 |];
  print_int ((print_string " f"; staged) (p 1) (p 2))

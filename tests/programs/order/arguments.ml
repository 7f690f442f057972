let p n = print_int n; n
let f a b c = a + b + c
let () =
  ignore (f (p 1) (p 2) (p 3)); print_newline ();
  ignore (Sys.opaque_identity f (p 1) (p 2) (p 3)); print_newline ();
  ignore (f (f (p 1) (p 2) (p 3)) (p 4) (f (p 5) 0 (p 6))); print_newline ();
  let g = f (p 1) (p 2) in print_string "|"; ignore (g (p 3)); ignore (g (p 4))

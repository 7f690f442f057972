let p n = print_int n; n
let f ~a ~b ?(c = 0) d = a + b + c + d
let () =
  ignore (f ~a:(p 1) ~b:(p 2) ~c:(p 3) (p 4)); print_newline ();
  ignore (f (p 4) ~c:(p 3) ~b:(p 2) ~a:(p 1)); print_newline ()

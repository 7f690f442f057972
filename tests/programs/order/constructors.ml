type t = T of int * int * int
type r = { a : int; b : int; c : int }
type f = { x : float; y : float }
let p n = print_int n; n
let keep v = ignore (Sys.opaque_identity v); print_newline ()
let () =
  keep (p 1, p 2, p 3); keep (T (p 1, p 2, p 3)); keep [p 1; p 2; p 3]; keep [| p 1; p 2; p 3 |];
  keep { a = p 1; b = p 2; c = p 3 }; keep { c = p 3; a = p 1; b = p 2 };
  keep { y = float (p 2); x = float (p 1) };
  keep { (print_string "r"; { a = 0; b = 0; c = 0 }) with a = p 1; c = p 3 };
  keep (`V (p 1, p 2))

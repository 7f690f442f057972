(* test: line 4 *)
let rec f x =
  ignore (f 1);
  ignore (f "a");
  x

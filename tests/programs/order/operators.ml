let p n = print_int n; n
let s x = print_string x; x
let () =
  print_int (p 1 + p 2 * p 3 - p 4); print_newline ();
  print_string (s "a" ^ s "b" ^ s "c"); print_newline ();
  print_float (float (p 1) /. float (p 2)); print_newline ();
  if p 1 < p 2 then print_newline ();
  print_int (List.length ([p 1] @ [p 2]) + compare (p 3) (p 4))

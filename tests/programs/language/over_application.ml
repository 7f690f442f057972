let pick b = if b then ( + ) else fun x -> print_string "!"; fun y -> x * y
let id x = x
let staged a = print_string "a"; fun b c -> print_string "b"; fun d -> a + b + c + d
let () =
  print_int (pick true 3 4); print_int (pick false 3 4);
  print_int (id id id pick true 1 2);
  print_int (Sys.opaque_identity staged 1 2 3 4);
  let p = staged 1 2 in print_string "|";
  print_int (p 1 1); print_int (p 2 2);
  print_int (fst (( - ), 0) 9 1); print_newline ()

(* test: from racket *)
let staged a = shift (fun k -> k (); k ()); fun b c -> a + b * c
let () =
  reset (fun () -> print_int (Sys.opaque_identity staged 1 2 3));
  print_int (reset (fun () -> (shift (fun k -> k ( + ) * k ( - ))) 5 3));
  print_int ((reset (fun () -> let a = shift (fun k -> k) in fun b c -> a * b + c)) 2 3 4)

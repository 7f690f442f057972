(* test: from racket *)
let () = reset (fun () ->
  for i = 1 to 3 do
    if i = 2 then shift (fun k -> k (); print_string "|"; k ());
    print_int i
  done;
  print_string ".")

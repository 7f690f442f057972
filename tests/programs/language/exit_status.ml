(* test: exit 7 *)
let () =
  at_exit (fun () -> print_string " first registered");
  at_exit (fun () -> print_string " second registered");
  print_string "unflushed";
  (try exit 7 with _ -> ());
  print_string "never"

let first _ _ = ()
let attempt f = try f () with Failure m -> print_endline m | Division_by_zero -> print_endline "division"
let () =
  attempt (fun () -> first (failwith "left") (failwith "right"));
  attempt (fun () -> first (print_string "never") (failwith "first"));
  attempt (fun () -> let _ = (failwith "unused" : int) in ());
  attempt (fun () -> print_int (0 * failwith "times zero"));
  attempt (fun () -> print_int (fst (1, 1 / Sys.opaque_identity 0)))

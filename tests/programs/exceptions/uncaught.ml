(* test: exit 2; stderr Failure("boom") *)
let () = print_string "flushed before the message"; failwith "boom"

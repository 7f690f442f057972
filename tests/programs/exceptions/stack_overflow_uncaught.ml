(* test: env SHIFTC_STACK=8M; exit 2; stderr overflow *)
let rec forever n = Sys.opaque_identity (forever (n + 1)) + n
let () = print_endline "start"; print_int (forever 0)

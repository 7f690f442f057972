(* test: from design; env SHIFTC_STACK=8M *)
let rec forever n = Sys.opaque_identity (forever (n + 1)) + n
let () = reset (fun () ->
  try print_int (forever (shift (fun k -> k 0; k 1))) with Stack_overflow -> print_endline "caught")

(* test: env SHIFTC_STACK=8M *)
let rec forever n = Sys.opaque_identity (forever (n + 1)) + n
let rec depth n = if n = 0 then 0 else 1 + depth (n - 1)
let () =
  for _ = 1 to 2 do try print_int (forever 0) with Stack_overflow -> print_endline "caught" done;
  print_int (depth 10_000)

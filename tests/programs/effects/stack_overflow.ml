(* test: env SHIFTC_STACK=8M *)
type _ Effect.t += Ask : int Effect.t
let rec forever n = Sys.opaque_identity (forever (n + 1)) + n
let () = match forever (Effect.perform Ask) with
  | n -> print_int n
  | exception Stack_overflow -> print_endline "caught"
  | effect Ask, k -> Effect.Deep.continue k 0; print_endline "clause goes on"

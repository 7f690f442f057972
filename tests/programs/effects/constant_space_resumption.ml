(* test: env SHIFTC_STACK=1M *)
type _ Effect.t += Tick : unit Effect.t
let () =
  let n = ref 0 in
  (try for _ = 1 to 100_000 do Effect.perform Tick done with effect Tick, k -> incr n; Effect.Deep.continue k ());
  print_int !n

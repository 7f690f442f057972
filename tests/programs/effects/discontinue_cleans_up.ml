open Effect
open Effect.Deep
type _ Effect.t += Stop : unit Effect.t
let body () = Fun.protect ~finally:(fun () -> print_string "cleaned ") (fun () -> perform Stop)
let () =
  (try body () with effect Stop, _ -> print_string "dropped ");
  try body () with effect Stop, k -> discontinue k Exit | Exit -> print_string "cancelled"

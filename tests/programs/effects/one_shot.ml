open Effect
open Effect.Deep
type _ Effect.t += Ask : int Effect.t
let saved : (int, unit) continuation option ref = ref None
let attempt f = try f () with Continuation_already_resumed -> print_endline "already resumed"
let () =
  (try print_int (perform Ask) with effect Ask, k -> continue k 1; attempt (fun () -> continue k 2); attempt (fun () -> discontinue k Exit));
  (try print_int (perform Ask) with effect Ask, k -> saved := Some k; continue k 3);
  attempt (fun () -> continue (Option.get !saved) 4)

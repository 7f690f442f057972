open Effect
open Effect.Deep
type _ Effect.t += Name : string Effect.t | Pause : unit Effect.t
let named (name : string) f = try f () with effect Name, k -> continue k name
let next : (unit -> unit) ref = ref ignore
let () =
  named "first" (fun () -> try for _ = 1 to 3 do print_endline (perform Name); perform Pause done with effect Pause, k -> next := continue k);
  named "second" !next; named "third" !next

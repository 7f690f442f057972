(* test: from racket *)
open Effect.Deep
open Multicont.Deep
type _ Effect.t += Ask : int Effect.t
let attempt f = try f () with Effect.Continuation_already_resumed -> print_endline "already resumed"
let () = try Printf.printf "%d\n" (Effect.perform Ask) with effect Ask, k ->
  let copy = clone_continuation k and spare = clone_continuation k in
  continue k 1; attempt (fun () -> continue k 2);
  continue (clone_continuation copy) 3; continue copy 4; attempt (fun () -> continue copy 5);
  drop_continuation spare; attempt (fun () -> continue spare 6)

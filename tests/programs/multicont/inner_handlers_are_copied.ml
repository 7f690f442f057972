(* test: from racket *)
type _ Effect.t += Flip : bool Effect.t | Log : string -> unit Effect.t
let logged f = match f () with () -> "" | effect Log s, k -> s ^ Effect.Deep.continue k ()
let () =
  try print_endline (logged (fun () -> Effect.perform (Log "a"); Effect.perform (Log (if Effect.perform Flip then "b" else "c")); Effect.perform (Log "d")))
  with effect Flip, k -> List.iter (Multicont.Deep.resume (Multicont.Deep.promote k)) [true; false]

(* test: from racket *)
type _ Effect.t += Twice : unit Effect.t
let work () = let n = ref 0 in for _ = 1 to 2 do Effect.perform Twice; incr n done; print_int !n
let () = try work () with effect Twice, k -> Effect.Deep.continue (Multicont.Deep.clone_continuation k) (); Effect.Deep.continue k ()

(* test: from design; exit 2; stderr Teleport *)
type _ Effect.t += Teleport : unit Effect.t
let () = print_endline "before"; Effect.perform Teleport

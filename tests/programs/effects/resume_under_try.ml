open Effect
open Effect.Deep
type _ Effect.t += Tick : unit Effect.t
let () =
  print_endline (try perform Tick; raise Exit with effect Tick, k -> (try continue k () with Exit -> "seen by the clause"));
  print_endline (try (match perform Tick with () -> raise Exit | exception Exit -> "wrong" | effect Tick, k -> continue k ()) with Exit -> "outside")

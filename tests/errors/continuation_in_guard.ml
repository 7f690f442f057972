(* test: line 4 *)
type _ Effect.t += Ask : int Effect.t

let n = try Effect.perform Ask with effect Ask, k when Effect.Deep.continue k 1 = 1 -> 2

open Effect
open Effect.Deep
type _ Effect.t += Depth : int Effect.t | Outermost : int Effect.t
let rec nest n =
  if n = 0 then (Gc.full_major (); let a = perform Outermost in Gc.full_major (); a + perform Depth)
  else let mine = ref n in try 1 + nest (n - 1) with effect Depth, k -> continue k (!mine + perform Depth)
let () = print_int (try nest 500 with effect Outermost, k -> 1 + continue k 5 | effect Depth, k -> continue k 0)

(* Stacks of every size around those that are held whole, captured while their frames stay, grow or return. *)
open Effect

type _ Effect.t += Yield : int -> int t

let rec descend n =
  if n = 0 then perform (Yield 0) + perform (Yield 1)
  else
    let held = Sys.opaque_identity (Some n) in
    let below = descend (n - 1) in
    (3 * below) + Option.get held + if n mod 29 = 0 then perform (Yield n) else 0

let () =
  let total = ref 0 in
  for depth = 0 to 75 do
    let result = try descend depth with effect Yield n, k -> 1 + Deep.continue k (n + depth) in
    total := (!total * 7) + result
  done;
  print_int !total

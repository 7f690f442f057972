open Effect
type _ Effect.t += Lost : int -> int Effect.t | Other : unit Effect.t
let attempt () = try perform (Lost 3) with Unhandled (Lost n) -> n * 2
let () =
  print_int (attempt ());
  print_int (try 1 + attempt () with effect Other, k -> Deep.continue k ());
  print_int (match perform (Lost 1) with n -> n | exception Unhandled _ -> 9 | effect Other, _ -> 0)

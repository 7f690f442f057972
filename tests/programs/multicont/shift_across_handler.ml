(* test: from racket *)
type _ Effect.t += Ask : int Effect.t
let answering (n : int) f = try f () with effect Ask, k -> Effect.Deep.continue k n
let () =
  reset (fun () -> answering 5 (fun () -> let x = shift (fun k -> k 1; k 2) in print_int (x * Effect.perform Ask)));
  print_int (answering 7 (fun () -> reset (fun () -> let x = Effect.perform Ask in x + shift (fun k -> k (k (Effect.perform Ask))))))

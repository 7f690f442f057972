(* test: from racket *)
type _ Effect.t += Ask : int Effect.t
let p = Delimcc.new_prompt ()
let () =
  print_int (reset (fun () -> 1 + try 10 + reset (fun () -> 100 + Effect.perform Ask) with effect Ask, k -> Effect.Deep.continue k (shift (fun c -> 2 * c 5))));
  Printf.printf " %d\n" (Delimcc.push_prompt p (fun () ->
    1 + try 10 + Delimcc.push_prompt p (fun () -> Effect.perform Ask) with effect Ask, k -> Effect.Deep.continue k (Delimcc.abort p 7)))

open Effect
open Effect.Deep
type 'a promise = { mutable result : ('a, exn) result option; mutable waiting : (unit -> unit) list }
type _ Effect.t += Async : (unit -> 'a) -> 'a promise Effect.t | Await : 'a promise -> 'a Effect.t | Yield : unit Effect.t
let ready = Queue.create ()
let rec spawn : 'a. 'a promise -> (unit -> 'a) -> unit = fun p f ->
  let finish r = p.result <- Some r; List.iter (fun w -> Queue.push w ready) p.waiting in
  match f () with
  | v -> finish (Ok v)
  | exception e -> finish (Error e)
  | effect Yield, k -> Queue.push (continue k) ready
  | effect Async f, k -> let p = { result = None; waiting = [] } in Queue.push (fun () -> spawn p f) ready; continue k p
  | effect Await p, k ->
    let wake () = match Option.get p.result with Ok v -> continue k v | Error e -> discontinue k e in
    if Option.is_some p.result then wake () else p.waiting <- wake :: p.waiting
let rec fib n = if n < 2 then (perform Yield; print_int n; n) else let a = perform (Async (fun () -> fib (n - 1))) in let b = fib (n - 2) in perform (Await a) + b
let () =
  spawn { result = None; waiting = [] } (fun () ->
    Printf.printf " %d\n" (fib 6);
    try perform (Await (perform (Async (fun () -> failwith "task")))) with Failure m -> print_endline m);
  while not (Queue.is_empty ready) do Queue.pop ready () done

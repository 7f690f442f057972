(* Cooperative threads with channels, from effect handlers. This is plain OCaml 5.3.

   A thread that cannot go on performs [Suspend]. The scheduler gives it a function that wakes it, which the thread
   leaves wherever the event it waits for will find it. *)
open Effect
open Effect.Deep

type _ Effect.t += Spawn : (unit -> unit) -> unit Effect.t | Suspend : (('a -> unit) -> unit) -> 'a Effect.t

let spawn (thread : unit -> unit) : unit = perform (Spawn thread)
let suspend (register : ('a -> unit) -> unit) : 'a = perform (Suspend register)
let yield () : unit = suspend (fun wake -> wake ())

(* Returns when every thread has finished or is blocked. *)
let run (main : unit -> unit) : unit =
  let ready : (unit -> unit) Queue.t = Queue.create () in
  let rec start (thread : unit -> unit) : unit =
    try thread () with
    | effect Spawn child, k ->
      Queue.push (fun () -> start child) ready;
      continue k ()
    | effect Suspend register, k -> register (fun value -> Queue.push (fun () -> continue k value) ready) in
  start main;
  while not (Queue.is_empty ready) do
    Queue.pop ready ()
  done

(* A channel has no buffer: a sender and a receiver meet, and whichever comes first waits. *)
type 'a channel = { senders : ('a * (unit -> unit)) Queue.t; receivers : ('a -> unit) Queue.t }

let channel () : 'a channel = { senders = Queue.create (); receivers = Queue.create () }

let send (channel : 'a channel) (value : 'a) : unit =
  match Queue.take_opt channel.receivers with
  | Some wake -> wake value
  | None -> suspend (fun wake -> Queue.push (value, wake) channel.senders)

let receive (channel : 'a channel) : 'a =
  match Queue.take_opt channel.senders with
  | Some (value, wake) ->
    wake ();
    value
  | None -> suspend (fun wake -> Queue.push wake channel.receivers)

let take_turns () : unit =
  List.iter
    (fun name ->
      spawn (fun () ->
        for round = 1 to 3 do
          Printf.printf "%s %d\n" name round;
          yield ()
        done))
    [ "ping"; "pong" ]

(* A chain of threads, one for each prime, each of which holds back that prime's multiples. *)
let primes (count : int) () : unit =
  let rec count_from n output =
    send output n;
    count_from (n + 1) output in
  let rec filter prime input output =
    let n = receive input in
    if n mod prime <> 0 then send output n;
    filter prime input output in
  let rec sieve remaining input =
    if remaining > 0 then begin
      let prime = receive input and output = channel () in
      Printf.printf " %d" prime;
      spawn (fun () -> filter prime input output);
      sieve (remaining - 1) output
    end in
  let numbers = channel () in
  spawn (fun () -> count_from 2 numbers);
  print_string "primes:";
  sieve count numbers;
  print_newline ()

let () =
  run take_turns;
  run (primes 15)

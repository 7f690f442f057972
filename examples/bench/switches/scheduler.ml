(* test: args 2 *)
(* A round-robin scheduler runs 1,000 tasks, each of which yields n times. *)
open Effect
open Effect.Deep

type _ Effect.t += Yield : unit Effect.t | Fork : (unit -> unit) -> unit Effect.t

let ready : (unit, unit) continuation Queue.t = Queue.create ()
let next () : unit = if not (Queue.is_empty ready) then continue (Queue.pop ready) ()

let rec spawn (task : unit -> unit) : unit =
  match task () with
  | () -> next ()
  | effect Yield, k ->
    Queue.push k ready;
    next ()
  | effect Fork child, k ->
    Queue.push k ready;
    spawn child

(* Depends on the order in which the tasks run. *)
let digest : int ref = ref 0

let worker (id : int) (steps : int) () : unit =
  for step = 1 to steps do
    digest := ((!digest * 31) + id + step) land 0xfffffff;
    perform Yield
  done

let () =
  let steps = int_of_string Sys.argv.(1) in
  spawn (fun () ->
    for id = 1 to 1000 do
      perform (Fork (worker id steps))
    done);
  Printf.printf "%d\n" !digest

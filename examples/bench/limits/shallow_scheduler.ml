(* test: args 200 *)
(* Ten tasks share n switches, under a shallow handler that is installed afresh each time. *)
open Effect
open Effect.Shallow

type _ Effect.t += Yield : unit Effect.t

let ready : (unit, unit) continuation Queue.t = Queue.create ()
let switches : int ref = ref 0

let rec next () : unit =
  if not (Queue.is_empty ready) then
    continue_with (Queue.pop ready) ()
      { retc = next;
        exnc = raise;
        effc = (fun (type a) (e : a Effect.t) ->
          match e with
          | Yield -> Some (fun (k : (a, unit) continuation) -> incr switches; Queue.push k ready; next ())
          | _ -> None) }

let () =
  let n = int_of_string Sys.argv.(1) in
  for _ = 1 to 10 do
    Queue.push (fiber (fun () -> for _ = 1 to n / 10 do perform Yield done)) ready
  done;
  next ();
  Printf.printf "%d\n" !switches

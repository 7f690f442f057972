(* test: env SHIFTC_STACK=1M *)
open Effect
open Effect.Shallow
type _ Effect.t += Yield : unit Effect.t
let ready : (unit, unit) continuation Queue.t = Queue.create ()
let rec next () = match Queue.take_opt ready with
  | None -> ()
  | Some k -> continue_with k () { retc = next; exnc = raise;
      effc = fun (type a) (e : a Effect.t) -> match e with Yield -> Some (fun (k : (a, unit) continuation) -> Queue.push k ready; next ()) | _ -> None }
let hash = ref 0
let () =
  for id = 1 to 4 do Queue.push (fiber (fun () -> for i = 1 to 200 * id do hash := (!hash * 31 + i * id) land 0xfffff; perform Yield done)) ready done;
  next (); print_int !hash

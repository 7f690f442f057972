(* test: args 100 *)
(* A source, three filters and a sink, joined by pipes made of shallow handlers. *)
open Effect
open Effect.Shallow

type _ Effect.t += Send : int -> unit Effect.t | Receive : int Effect.t

(* Runs the consumer until it asks for a value. *)
let rec pull : type a. (a, unit) continuation -> a -> (unit, unit) continuation -> unit =
 fun consumer value producer ->
  continue_with consumer value
    { retc = Fun.id;
      exnc = raise;
      effc = (fun (type b) (e : b Effect.t) ->
        match e with
        | Receive -> Some (fun (k : (b, unit) continuation) -> push producer k)
        | _ -> None) }

(* Runs the producer until it has one. *)
and push (producer : (unit, unit) continuation) (consumer : (int, unit) continuation) : unit =
  continue_with producer ()
    { retc = Fun.id;
      exnc = raise;
      effc = (fun (type b) (e : b Effect.t) ->
        match e with
        | Send value -> Some (fun (k : (b, unit) continuation) -> pull consumer value k)
        | _ -> None) }

let ( >-> ) (producer : unit -> unit) (consumer : unit -> unit) () : unit = pull (fiber consumer) () (fiber producer)

let source (n : int) () : unit =
  for i = 1 to n do
    perform (Send i)
  done

let map (f : int -> int) () : unit =
  while true do
    perform (Send (f (perform Receive)))
  done

let keep (wanted : int -> bool) () : unit =
  while true do
    let value = perform Receive in
    if wanted value then perform (Send value)
  done

let sink (total : int ref) () : unit =
  while true do
    let value = perform Receive in
    total := !total + value
  done

let () =
  let total = ref 0 in
  (source (int_of_string Sys.argv.(1)) >-> map (( * ) 7) >-> keep (fun x -> x mod 3 <> 0) >-> map succ >-> sink total) ();
  Printf.printf "%d\n" !total

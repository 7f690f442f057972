type 'a t = 'a lazy_t

exception Undefined

(* What a [lazy_t] is. *)
type 'a cell = { mutable state : 'a state }
and 'a state = Forcing | Forced of 'a | Delayed of (unit -> 'a) | Failed of exn

external of_cell : 'a cell -> 'a t = "%identity"
external to_cell : 'a t -> 'a cell = "%identity"

let from_fun f = of_cell { state = Delayed f }
let from_val x = of_cell { state = Forced x }
let is_val delayed = match (to_cell delayed).state with Forced _ -> true | _ -> false

let[@inline never] evaluate cell =
  match cell.state with
  | Forced x -> x
  | Forcing -> raise Undefined
  | Failed error -> raise error
  | Delayed f -> (
      cell.state <- Forcing;
      match f () with
      | x -> cell.state <- Forced x; x
      | exception error -> cell.state <- Failed error; raise error)

let[@inline] force delayed = match (to_cell delayed).state with Forced x -> x | _ -> evaluate (to_cell delayed)
let force_val = force
let map f delayed = from_fun (fun () -> f (force delayed))
let map_val f delayed = if is_val delayed then from_val (f (force delayed)) else map f delayed

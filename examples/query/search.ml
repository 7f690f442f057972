open Delimcc

let branch : unit prompt = new_prompt ()

(* Resuming a continuation brings back control and never state, so changes are undone from this log. *)
let log : (unit -> unit) list ref = ref []
let on_backtrack (undo : unit -> unit) : unit = log := undo :: !log

let rec rewind (mark : (unit -> unit) list) : unit =
  match !log with
  | undo :: earlier when not (!log == mark) ->
    undo ();
    log := earlier;
    rewind mark
  | _ -> ()

let each (body : unit -> unit) : unit =
  let mark = !log in
  Fun.protect ~finally:(fun () -> rewind mark) (fun () -> push_prompt branch body)

let exists (body : unit -> unit) : bool =
  let found = new_prompt () and mark = !log in
  let result =
    push_prompt found (fun () ->
      push_prompt branch (fun () -> body (); abort found true);
      false) in
  rewind mark;
  result

(* [rest] is the whole remainder of the search; it returns when that has failed or finished. *)
let choose (options : 'a list) : 'a =
  shift0 branch (fun rest ->
    let mark = !log in
    List.iter (fun option -> rest option; rewind mark) options)

let fail () : 'a = abort branch ()
let require (condition : bool) : unit = if not condition then fail ()

(* The loops of the pending choices are on the stack, the latest on top. A barrier is a prompt among them, and a cut
   jumps down to it instead of returning to the loops in between. *)
type barrier = unit prompt

let barrier () : barrier =
  let here = new_prompt () in
  shift0 branch (fun rest -> push_prompt here (fun () -> rest here))

let cut (barrier : barrier) : unit =
  shift0 branch (fun rest ->
    rest ();
    abort barrier ())

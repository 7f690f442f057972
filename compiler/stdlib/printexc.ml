type t = exn = ..

external describe : exn -> string = "describe_exception"
external exn_slot_name : exn -> string = "exception_name"
external uncaught : unit -> exn option = "uncaught_exception"
external replace_uncaught : string -> unit = "replace_uncaught"

let printers : (exn -> string option) list ref = ref []
let use_printers error = List.find_map (fun printer -> try printer error with _ -> None) !printers

let located (file, line, column) width what =
  let characters = string_of_int column ^ "-" ^ string_of_int (column + width) in
  "File \"" ^ file ^ "\", line " ^ string_of_int line ^ ", characters " ^ characters ^ ": " ^ what

let to_string_default = function
  | Out_of_memory -> "Out of memory"
  | Stack_overflow -> "Stack overflow"
  | Match_failure position -> located position 5 "Pattern matching failed"
  | Assert_failure position -> located position 6 "Assertion failed"
  | Undefined_recursive_module position -> located position 6 "Undefined recursive module"
  | error -> describe error

let rec to_string error =
  match (use_printers error, error) with
  | Some text, _ -> text
  | None, Fun.Finally_raised inner -> "Fun.Finally_raised: " ^ to_string inner
  | None, _ -> to_string_default error

(* The runtime reports an uncaught exception after the exit actions, so one of them supplies the text. *)
let register_printer printer =
  if List.is_empty !printers then
    at_exit (fun () -> match uncaught () with Some error -> replace_uncaught (to_string error) | None -> ());
  printers := printer :: !printers

let print f x =
  try f x
  with error ->
    prerr_endline ("Uncaught exception: " ^ to_string error);
    raise error

(* A backtrace is always empty, as in an OCaml program that does not record them. *)

type raw_backtrace = unit

let recording = ref false
let record_backtrace wanted = recording := wanted
let backtrace_status () = !recording
let get_raw_backtrace () = ()
let get_callstack (_ : int) = ()
let raw_backtrace_length () = 0
let raw_backtrace_to_string () = ""
let print_raw_backtrace out backtrace = output_string out (raw_backtrace_to_string backtrace)
let get_backtrace () = raw_backtrace_to_string (get_raw_backtrace ())
let print_backtrace out = print_raw_backtrace out (get_raw_backtrace ())
let raise_with_backtrace error () = raise error

(* An integer, a string or a function is itself; any other value is a [wrapped]. The messages
   are those of the reference machines. *)

type value
type position = string
type wrapped = Boolean of bool | Prompt of value Delimcc.prompt | Subcont of (value, value) Delimcc.subcont

exception Raised of position

external cast : 'a -> 'b = "%identity"
external is_int : value -> bool = "%is_int"
external tag : value -> int = "%tag"

let[@inline] is_like (sample : 'a) (v : value) : bool = (not (is_int v)) && tag v = tag (cast sample)
let[@inline] is_string (v : value) : bool = is_like "" v
let[@inline] is_function (v : value) : bool = is_like is_string v
let[@inline] is_boolean (v : value) : bool = is_like (Boolean true) v
let unwrap (v : value) : wrapped option = if is_int v || is_string v || is_function v then None else Some (cast v)

let kind (v : value) : string =
  match unwrap v with
  | Some (Boolean _) -> "a boolean"
  | Some (Prompt _) -> "a prompt"
  | Some (Subcont _) -> "a subcontinuation"
  | None -> if is_int v then "an integer" else if is_string v then "a string" else "a function"

let[@inline never] fail (at : position) (reason : string) : 'a =
  prerr_endline (at ^ ": error: " ^ reason);
  exit 2

let[@inline never] mismatch (at : position) (expected : string) (v : value) : 'a =
  fail at ("expected " ^ expected ^ ", found " ^ kind v)

let print_quoted (text : string) : unit =
  print_char '"';
  for i = 0 to String.length text - 1 do
    let c = text.[i] in
    if c = '"' then print_string "\\\""
    else if c = '\\' || c < ' ' || c = '\127' then print_string (if c = '\b' then "\\008" else Char.escaped c)
    else print_char c
  done;
  print_char '"'

let print (v : value) : unit =
  match unwrap v with
  | Some (Boolean b) -> print_string (string_of_bool b)
  | Some (Prompt _) -> print_string "<prompt>"
  | Some (Subcont _) -> print_string "<subcont>"
  | None ->
      if is_int v then print_int (cast v) else if is_string v then print_quoted (cast v) else print_string "<fun>"

(* The delimiter here stands for the top level, so that a bare [shift] leaves the printing alone. *)
let run program =
  match Internal_control.reset program with
  | v ->
      print v;
      print_newline ()
  | exception Raised at -> fail at "raise is used without enclosing try"

let[@inline] apply at f v = if is_function f then (cast f : value -> value) v else mismatch at "a function" f
let[@inline] boolean b : value = cast (if b then Boolean true else Boolean false)

let[@inline] is_true at v =
  if is_boolean v then match cast v with Boolean b -> b | Prompt _ | Subcont _ -> false else mismatch at "a boolean" v

let[@inline] integer (at : position) (v : value) : int = if is_int v then cast v else mismatch at "an integer" v
let string (at : position) (v : value) : string = if is_string v then cast v else mismatch at "a string" v

let[@inline] divisor (at : position) (v : value) : int =
  let n = integer at v in
  if n = 0 then fail at "division by zero" else n

(* Each checks its left operand first. *)
let[@inline] add at a b : value =
  let a = integer at a in
  cast (a + integer at b)

let[@inline] subtract at a b : value =
  let a = integer at a in
  cast (a - integer at b)

let[@inline] multiply at a b : value =
  let a = integer at a in
  cast (a * integer at b)

let[@inline] divide at a b : value =
  let a = integer at a in
  cast (a / divisor at b)

let[@inline] modulo at a b : value =
  let a = integer at a in
  cast (a mod divisor at b)

let concatenate at a b : value =
  let a = string at a in
  cast (a ^ string at b)

(* Compares two values that are not both integers. *)
let[@inline never] order (at : position) (a : value) (b : value) : int =
  if is_string a then compare (string at a) (string at b)
  else if is_boolean a then compare (is_true at a) (is_true at b)
  else if is_int a then mismatch at "an integer" b
  else mismatch at "an integer, a boolean or a string" a

let[@inline] equal at a b = if is_int a && is_int b then (cast a : int) = cast b else order at a b = 0
let[@inline] less at a b = if is_int a && is_int b then (cast a : int) < cast b else order at a b < 0
let[@inline] greater at a b = if is_int a && is_int b then (cast a : int) > cast b else order at a b > 0
let[@inline] not_equal at a b = not (equal at a b)
let[@inline] less_equal at a b = not (greater at a b)
let[@inline] greater_equal at a b = not (less at a b)
let reset body = Internal_control.reset body
let shift _ f = Internal_control.shift f
let control _ f = Internal_control.control f

(* Runs the body of an operator that has removed a delimiter, unless that was the one of [run]. *)
let outside (at : position) (operator : string) (f : 'k -> value) (k : 'k) : value =
  if Internal_delimiter.(is_top (find untagged)) then fail at (operator ^ " is used without enclosing reset") else f k

let shift0 at f = Internal_control.shift0 (fun k -> outside at "shift0" f k)
let control0 at f = Internal_control.control0 (fun k -> outside at "control0" f k)
let[@inline] catch body handler = try body () with Raised _ -> handler ()
let throw at = raise (Raised at)
let new_prompt () : value = cast (Prompt (Delimcc.new_prompt ()))

let as_prompt (at : position) (v : value) : value Delimcc.prompt =
  match unwrap v with Some (Prompt p) -> p | _ -> mismatch at "a prompt" v

let push_prompt at p body = Delimcc.push_prompt (as_prompt at p) body

let take_subcont at p f =
  let p = as_prompt at p in
  if Delimcc.is_prompt_set p then Delimcc.take_subcont p (fun k () -> apply at f (cast (Subcont k)))
  else fail at "takeSC is used without enclosing pushP"

let push_subcont at k body =
  match unwrap k with Some (Subcont k) -> Delimcc.push_subcont k body | _ -> mismatch at "a subcontinuation" k

(* Scanning follows a format's text, and its shape gives the type of each value on the way. *)

open Internal_parts
module Scanner = Internal_scanner

exception Scan_failure of string

module Scanning = struct
  type in_channel = Scanner.t
  type scanbuf = in_channel
  type file_name = string

  let of_channel name source = Scanner.create name (fun () -> input_char source) (fun () -> close_in source)
  let stdin = of_channel "unnamed Stdlib input channel" stdin
  let from_channel source = if source == Stdlib.stdin then stdin else of_channel "unnamed Stdlib input channel" source
  let open_in name = if name = "-" then stdin else of_channel name (open_in name)
  let open_in_bin = open_in
  let from_file = open_in
  let from_file_bin = open_in
  let from_function next = Scanner.create "unnamed function" next ignore

  let from_string s =
    let position = ref 0 in
    let next () = if !position = String.length s then raise End_of_file else (incr position; s.[!position - 1]) in
    Scanner.create "unnamed character string" next ignore

  let close_in (s : in_channel) = s.close ()
  let end_of_input = Scanner.at_end
  let beginning_of_input (s : in_channel) = s.taken = 0 && s.ahead < 0
  let name_of_input (s : in_channel) = s.name
end

type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
type ('a, 'b, 'c, 'd) scanner_opt = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd option, 'd) format6 -> 'c

(* The format's text *)

type cursor = { text : string; mutable at : int }
type conversion = { ignored : bool; width : int; precision : int; letter : char }

let ahead cursor offset =
  if cursor.at + offset < String.length cursor.text then cursor.text.[cursor.at + offset] else '\000'

let next cursor = cursor.at <- cursor.at + 1; ahead cursor (-1)
let eat cursor c = ahead cursor 0 = c && next cursor = c

let number cursor =
  let rec from n = match ahead cursor 0 with '0' .. '9' -> from ((10 * n) + Char.code (next cursor) - 48) | _ -> n in
  match ahead cursor 0 with '0' .. '9' -> from 0 | _ -> max_int

(* What follows a [%]. *)
let conversion cursor =
  let ignored = eat cursor '_' in
  while match ahead cursor 0 with '-' | '+' | ' ' | '#' -> true | _ -> false do ignore (next cursor) done;
  let width = number cursor in
  let precision = if eat cursor '.' then number cursor else max_int in
  let sized = match ahead cursor 0 with 'l' | 'n' | 'L' -> String.contains "diuxXo" (ahead cursor 1) | _ -> false in
  if sized then ignore (next cursor);
  { ignored; width; precision; letter = next cursor }

(* A character that may be written [%%] or [%@]. *)
let escaped cursor = match next cursor with '%' when String.contains "%@" (ahead cursor 0) -> next cursor | c -> c

(* What follows [%\[]. *)
let character_set cursor =
  let negated = eat cursor '^' in
  let rec ranges others =
    let low = escaped cursor in
    let high = if ahead cursor 1 <> ']' && eat cursor '-' then escaped cursor else low in
    if eat cursor ']' then (low, high) :: others else ranges ((low, high) :: others)
  in
  let ranges = ranges [] in
  fun (c : char) -> List.exists (fun (low, high) -> low <= c && c <= high) ranges <> negated

(* The [@c] after a string's conversion. *)
let terminator cursor =
  if cursor.at + 1 < String.length cursor.text && eat cursor '@' then Some (escaped cursor) else None

(* Scanning *)

let scan_string cursor letter s =
  let allowed = if letter = '[' then character_set cursor else fun _ -> true in
  match terminator cursor with
  | None -> Scanner.accept_while s (if letter = '[' then allowed else fun c -> not (Scanner.is_blank c))
  | Some stop ->
      Scanner.accept_while s (fun c -> c <> stop && allowed c);
      if not (Scanner.at_end s) then if letter = '[' then Scanner.expect s stop else if s.width > 0 then Scanner.skip s

(* The text of the value that a conversion reads. *)
let token (s : Scanner.t) cursor { width; precision; letter; _ } =
  match letter with
  | 'l' -> string_of_int s.lines
  | 'n' -> string_of_int s.taken
  | 'L' | 'N' -> string_of_int s.tokens
  | 'c' when width = 0 -> String.make 1 (Scanner.peek s)
  | 'c' -> Scanner.token s 1 (fun s -> Scanner.keep s (Scanner.peek s))
  | 'C' -> Scanner.token s max_int Scanner.quoted_char
  | 'S' -> Scanner.token s width Scanner.quoted_string
  | 's' | '[' -> Scanner.token s width (scan_string cursor letter)
  | 'B' | 'b' -> Scanner.token s width Scanner.word
  | 'f' | 'e' | 'E' | 'g' | 'G' -> Scanner.token s width (Scanner.float ~literal:false precision)
  | 'F' | 'h' | 'H' -> Scanner.token s width (Scanner.float ~literal:true precision)
  | _ -> Scanner.token s width (Scanner.integer letter)

let convert : type x. x value -> string -> x =
 fun kind text ->
  match kind with
  | Int -> int_of_string text
  | Int32 -> Int32.of_string text
  | Int64 -> Int64.of_string text
  | Nativeint -> Nativeint.of_string text
  | Float -> float_of_string text
  | Char -> text.[0]
  | String -> text
  | Bool -> ( match bool_of_string_opt text with Some b -> b | None -> Scanner.fail ("invalid boolean '" ^ text ^ "'"))

(* Matches the input up to the next conversion that the shape lists. *)
let rec advance s cursor =
  if cursor.at >= String.length cursor.text then None
  else
    match next cursor with
    | ' ' -> Scanner.skip_blanks s; advance s cursor
    | '%' -> (
        match conversion cursor with
        | { letter = ','; _ } -> advance s cursor
        | { letter = ('%' | '@') as c; _ } -> Scanner.expect s c; advance s cursor
        | { letter = '!'; _ } -> if Scanner.at_end s then advance s cursor else Scanner.fail "end of input not found"
        | { ignored = true; letter; _ } as found when letter <> 'r' -> ignore (token s cursor found); advance s cursor
        | found -> Some found)
    | c -> Scanner.expect s c; advance s cursor

(* Takes the shape's readers, then gives [k] a function that scans and is ready to pass on the values. *)
let rec prepare : type a d e f. (a, Scanner.t, d, e, f) shape -> ((Scanner.t -> cursor -> a -> f) -> e) -> d =
 fun shape k ->
  let before read scan_rest s cursor =
    let x = read s cursor (Option.get (advance s cursor)) in
    let pass_rest = scan_rest s cursor in
    fun receiver -> pass_rest (receiver x)
  in
  match shape with
  | End -> k (fun _ _ result -> result)
  | Unscannable -> invalid_arg "scanf: bad conversion"
  | Value (kind, rest) ->
      prepare rest (fun scan -> k (before (fun s cursor found -> convert kind (token s cursor found)) scan))
  | Reader rest -> fun reader -> prepare rest (fun scan -> k (before (fun s _ _ -> reader s) scan))
  | Ignored_reader rest ->
      fun reader ->
        prepare rest (fun scan -> k (fun s cursor -> ignore (advance s cursor); ignore (reader s); scan s cursor))
  | Append (first, second) ->
      let both scan_first scan_second s cursor =
        let pass_first = scan_first s cursor in
        let pass_second = scan_second s cursor in
        fun receiver -> pass_second (pass_first receiver)
      in
      prepare first (fun scan_first -> prepare second (fun scan_second -> k (both scan_first scan_second)))

let scan s succeed fail (Internal_format6 (_, shape, text)) =
  prepare shape (fun scan_values receiver ->
      let cursor = { text; at = 0 } in
      match
        let pass = scan_values s cursor in
        ignore (advance s cursor);
        pass
      with
      | pass -> succeed (pass receiver)
      | exception Scanner.Mismatch message -> fail s (Scan_failure message)
      | exception ((Scan_failure _ | Failure _ | End_of_file) as error) -> fail s error)

let report (s : Scanner.t) = function
  | Scan_failure message | Failure message ->
      raise (Scan_failure ("scanf: bad input at char number " ^ string_of_int s.taken ^ ": " ^ message))
  | error -> raise error

let kscanf s fail format = scan s Fun.id fail format
let bscanf s format = kscanf s report format
let bscanf_opt s format = scan s Option.some (fun _ _ -> None) format
let ksscanf text fail format = kscanf (Scanning.from_string text) fail format
let sscanf text format = bscanf (Scanning.from_string text) format
let sscanf_opt text format = bscanf_opt (Scanning.from_string text) format
let scanf format = bscanf Scanning.stdin format
let scanf_opt format = bscanf_opt Scanning.stdin format
let unescaped text = sscanf ("\"" ^ text ^ "\"") "%S%!" Fun.id

(* Formats read at run time *)

let mismatch text model =
  let quoted = Internal_format.quoted_string in
  raise (Scan_failure ("bad input: format type mismatch between " ^ quoted text ^ " and " ^ quoted model))

let show : type x. x value -> conversion -> string -> x -> string =
 fun kind { precision; letter; _ } flags x ->
  let flag c bit = if String.contains flags c then bit else 0 in
  let style = Char.code letter + flag '+' 0x100 + flag ' ' 0x200 + flag '#' 0x400 in
  let precision = if precision = max_int then -1 else precision in
  match kind with
  | Int -> Internal_format.int style precision x
  | Int32 -> Internal_format.int32 style precision x
  | Int64 -> Internal_format.int64 style precision x
  | Nativeint -> Internal_format.nativeint style precision x
  | Float -> Internal_format.float style precision x
  | Char -> if letter = 'c' then Internal_format.char x else Internal_format.quoted_char x
  | String -> if letter = 'S' then Internal_format.quoted_string x else x
  | Bool -> string_of_bool x

(* The size letter, if any, and the conversion letters for each kind of value. *)
let letters : type x. x value -> string * string = function
  | Int -> ("", "diuxXolnLN")
  | Int32 -> ("l", "diuxXo")
  | Int64 -> ("L", "diuxXo")
  | Nativeint -> ("n", "diuxXo")
  | Float -> ("", "fFeEgGhH")
  | Char -> ("", "cC")
  | String -> ("", "sS[")
  | Bool -> ("", "bB")

let suits kind { letter; _ } source =
  let size, letters = letters kind in
  let agrees other = String.ends_with ~suffix:(other ^ String.make 1 letter) source = (other = size) in
  String.contains letters letter && List.for_all agrees [ "l"; "L"; "n" ]

(* The text up to the next conversion that has a value, and that conversion with its source. *)
let rec literal_text cursor before =
  if cursor.at >= String.length cursor.text then (before, None)
  else if not (eat cursor '%') then literal_text cursor (before ^ String.make 1 (next cursor))
  else
    let start = cursor.at in
    let found = conversion cursor in
    let source = String.sub cursor.text start (min cursor.at (String.length cursor.text) - start) in
    if found.letter = '[' && String.contains_from cursor.text (cursor.at + 1) ']' then
      ignore (character_set cursor 'a');
    match found with
    | { letter = ('%' | '@') as c; _ } -> literal_text cursor (before ^ String.make 1 c)
    | { letter = ',' | '!'; _ } | { ignored = true; _ } -> literal_text cursor before
    | _ -> (before, Some (found, source))

(* A printer for the text at the cursor, if that has the shape; it threads what it has printed so far. *)
let rec printer : type a b d e f. (a, b, d, e, f) shape -> cursor -> (string -> f) -> string -> a =
 fun shape cursor ->
  match shape with
  | End -> fun k -> k
  | Append (first, second) ->
      let print_first = printer first cursor in
      let print_second = printer second cursor in
      fun k -> print_first (print_second k)
  | Value (kind, rest) -> (
      match literal_text cursor "" with
      | before, Some (found, source) when suits kind found source ->
          let pad =
            if String.contains source '-' then Internal_format.pad_after
            else if source.[0] = '0' then Internal_format.pad_zeros
            else Internal_format.pad_before
          in
          let width = if found.width = max_int then 0 else found.width and print_rest = printer rest cursor in
          fun k printed x -> print_rest k (printed ^ before ^ pad width (show kind found source x))
      | _ -> raise Exit)
  | Unscannable | Reader _ | Ignored_reader _ -> raise Exit

let format_from_string text (Internal_format6 (_, shape, model)) =
  let cursor = { text; at = 0 } in
  let print = try printer shape cursor with Exit -> mismatch text model in
  match literal_text cursor "" with
  | _, Some _ -> mismatch text model
  | last, None ->
      let finish k printed = k (fun (sink : (_, _) sink) -> sink.text (printed ^ last)) in
      Internal_format6 ((fun k -> print (finish k) ""), shape, text)

let bscanf_format s model k = k (format_from_string (bscanf s "%S" Fun.id) model)
let sscanf_format text model k = bscanf_format (Scanning.from_string text) model k

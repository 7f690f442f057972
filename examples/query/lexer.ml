(* Splits the input into tokens. The scanner is a loop that never returns a token: it performs [Emit]. *)

type token = Name of string | Variable of string | Number of int | Punctuation of char | Stop | End
type stream = { token : token; line : int; rest : unit -> stream }
type _ Effect.t += Emit : token -> unit Effect.t

let is_digit (c : char) : bool = '0' <= c && c <= '9'
let is_word (c : char) : bool = match c with 'a' .. 'z' | 'A' .. 'Z' | '_' -> true | _ -> is_digit c
let is_symbol (c : char) : bool = List.mem c [ '+'; '-'; '*'; '/'; '\\'; '<'; '>'; '='; ':'; '?' ]

let scan (text : string) : unit =
  let rec from start =
    let single token =
      Effect.perform (Emit token);
      from (start + 1) in
    let run belongs make =
      let rec finish i = if i < String.length text && belongs text.[i] then finish (i + 1) else i in
      let stop = finish start in
      Effect.perform (Emit (make (String.sub text start (stop - start))));
      from stop in
    if start < String.length text then
      match text.[start] with
      | '%' -> ()
      | ' ' | '\t' | '\r' -> from (start + 1)
      | '.' -> single Stop
      | '!' -> single (Name "!")
      | ';' -> single (Name ";")
      | '0' .. '9' -> run is_digit (fun digits -> Number (int_of_string digits))
      | 'a' .. 'z' -> run is_word (fun word -> Name word)
      | 'A' .. 'Z' | '_' -> run is_word (fun word -> Variable word)
      | c when is_symbol c -> run is_symbol (fun symbol -> Name symbol)
      | c -> single (Punctuation c) in
  from 0

(* Input is read only when the token after the last one read is asked for. *)
let tokens (read_line : unit -> string) () : stream =
  let line = ref 0 in
  let rec finished () = { token = End; line = !line; rest = finished } in
  let rec scan_lines () =
    let text = read_line () in
    incr line;
    scan text;
    scan_lines () in
  try scan_lines () with
  | End_of_file -> finished ()
  | effect Emit token, k -> { token; line = !line; rest = Effect.Deep.continue k }

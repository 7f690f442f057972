exception Mismatch of string

type t = {
  name : string;
  next : unit -> char;  (** Raises [End_of_file] at the end. *)
  close : unit -> unit;
  mutable ahead : int;  (** The character looked at and not yet taken, or -1. *)
  mutable at_end : bool;
  mutable taken : int;
  mutable lines : int;
  mutable tokens : int;
  mutable width : int;  (** How many more characters the current token may take. *)
  token : Buffer.t;
}

let create name next close =
  let token = Buffer.create 64 in
  { name; next; close; token; ahead = -1; at_end = false; taken = 0; lines = 0; tokens = 0; width = 0 }

let fail message = raise (Mismatch message)
let quoted = Internal_format.quoted_char

let at_end s =
  if s.ahead < 0 then begin
    match s.next () with
    | c ->
        s.ahead <- Char.code c;
        s.at_end <- false;
        if c = '\n' then s.lines <- s.lines + 1
    | exception End_of_file -> s.at_end <- true
  end;
  s.at_end

let peek s = if at_end s then raise End_of_file else Char.unsafe_chr s.ahead

let skip s =
  s.ahead <- -1;
  s.taken <- s.taken + 1;
  s.width <- s.width - 1

let rec expect s c =
  let found = peek s in
  if found = c then skip s
  else if c = '\n' && found = '\r' then (skip s; expect s c)
  else fail ("looking for " ^ quoted c ^ ", found " ^ quoted found)

let is_blank = function ' ' | '\t' | '\n' | '\r' -> true | _ -> false
let skip_blanks s = while (not (at_end s)) && is_blank (peek s) do skip s done

(* Tokens *)

let[@inline] sees s p = s.width > 0 && (not (at_end s)) && p (Char.unsafe_chr s.ahead)
let keep s c = Buffer.add_char s.token c; skip s
let[@inline] accept s p = sees s p && (keep s (Char.unsafe_chr s.ahead); true)
let accept_while s p = while accept s p do () done

let token s width scan =
  Buffer.clear s.token;
  s.width <- width;
  scan s;
  s.tokens <- s.tokens + 1;
  Buffer.contents s.token

let digit_value = function
  | '0' .. '9' as c -> Char.code c - 48
  | ('a' .. 'f' | 'A' .. 'F') as c -> (Char.code c land 7) + 9
  | _ -> 16

let rec more_digits s base =
  if accept s (fun c -> digit_value c < base) then more_digits s base
  else if sees s (fun c -> c = '_') then (skip s; more_digits s base)

let too_short what = fail ("scanning of " ^ what ^ " failed: the specified length was too short for token")

let digits s base =
  if s.width = 0 then too_short (if base = 10 then "decimal digits" else "digits");
  if digit_value (peek s) >= base then begin
    let kind = match base with 2 -> "valid binary" | 8 -> "valid octal" | 10 -> "decimal" | _ -> "valid hexadecimal" in
    fail ("character " ^ quoted (peek s) ^ " is not a " ^ kind ^ " digit")
  end;
  more_digits s base

let sign s = match peek s with ('+' | '-') as c -> keep s c | _ -> ()
let accept_letter s letter = accept s (fun c -> Char.lowercase_ascii c = letter)

let integer letter s =
  let prefixed prefix base = Buffer.add_string s.token prefix; digits s base in
  match letter with
  | 'x' | 'X' -> prefixed "0x" 16
  | 'o' -> prefixed "0o" 8
  | 'u' -> prefixed "0u" 10
  | _ ->
      sign s;
      if letter = 'd' || not (accept_letter s '0') then digits s 10
      else if accept_letter s 'x' then more_digits s 16
      else if accept_letter s 'o' then more_digits s 8
      else more_digits s (if accept_letter s 'b' then 2 else 10)

(* [literal] also allows hexadecimal, infinities and NaN. *)
let float ~literal precision s =
  sign s;
  if literal && sees s (fun c -> String.contains "nNiI" c) then
    accept_while s (fun c -> String.contains "nafityNAFITY" c)
  else begin
    let base = if literal && accept_letter s '0' && accept_letter s 'x' then 16 else 10 in
    more_digits s base;
    if accept_letter s '.' then begin
      let beyond = max 0 (s.width - precision) in
      s.width <- s.width - beyond;
      more_digits s base;
      s.width <- s.width + beyond
    end;
    if accept_letter s (if base = 16 then 'p' else 'e') && s.width > 0 then (sign s; digits s 10)
  end

let word s =
  let limit =
    match peek s with 't' -> 4 | 'f' -> 5 | c -> fail ("the character " ^ quoted c ^ " cannot start a boolean")
  in
  s.width <- limit;
  accept_while s (fun c -> not (is_blank c))

let quoted_peek s what =
  if s.width <= 0 then too_short what;
  if at_end s then fail ("scanning of " ^ what ^ " failed: premature end of file occurred before end of token");
  peek s

let illegal_escape c = fail ("illegal escape character " ^ quoted c)

(* What follows a backslash. *)
let escape s what =
  let rec code base count n =
    if count = 0 then n
    else
      let c = quoted_peek s what in
      if digit_value c >= base then illegal_escape c;
      skip s;
      code base (count - 1) ((n * base) + digit_value c)
  in
  let add n =
    if n > 255 then fail ("bad character decimal encoding \\" ^ string_of_int n) else Buffer.add_uint8 s.token n
  in
  match quoted_peek s what with
  | ('\\' | '\'' | '"') as c -> keep s c
  | 'n' -> keep s '\n'
  | 't' -> keep s '\t'
  | 'b' -> keep s '\b'
  | 'r' -> keep s '\r'
  | '0' .. '9' -> add (code 10 3 0)
  | 'x' -> skip s; add (code 16 2 0)
  | c -> illegal_escape c

let quoted_char s =
  expect s '\'';
  (match quoted_peek s "a Char" with '\\' -> skip s; escape s "a Char" | c -> keep s c);
  ignore (quoted_peek s "a Char");
  expect s '\''

let quoted_string s =
  let rec rest () =
    match quoted_peek s "a String" with
    | '"' -> skip s
    | '\\' ->
        skip s;
        if quoted_peek s "a String" <> '\n' && peek s <> '\r' then escape s "a Char"
        else begin
          expect s '\n';
          while quoted_peek s "a String" = ' ' do skip s done
        end;
        rest ()
    | c -> keep s c; rest ()
  in
  expect s '"';
  rest ()

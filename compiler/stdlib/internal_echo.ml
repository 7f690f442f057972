open Format

type view =
  | Atom of string
  | Signed of string
  | Text of string
  | Constructor of string * part list
  | Group of { opening : string; separator : string; closing : string; parts : (string * part) Seq.t }

and part = unit -> view

let number text = if text.[0] = '-' then Signed text else Atom text
let int n = number (string_of_int n)
let int32 n = number (Int32.to_string n ^ "l")
let int64 n = number (Int64.to_string n ^ "L")
let nativeint n = number (Nativeint.to_string n ^ "n")

let float x =
  let rec shortest digits =
    let text = Printf.sprintf "%.*g" digits x in
    if digits < 18 && float_of_string text <> x then shortest (digits + 3)
    else if String.contains text '.' || String.contains text 'e' then text
    else text ^ "."
  in
  if x <> x then Atom "nan"
  else if x = infinity then Atom "infinity"
  else if x = neg_infinity then Signed "neg_infinity"
  else number (shortest 12)

let char c = Atom ("'" ^ Char.escaped c ^ "'")
let string s = Text s
let bytes b = Constructor ("Bytes.of_string", [ (fun () -> Text (Bytes.to_string b)) ])
let opaque text _ = Atom text
let constructor name parts = Constructor (name, parts)
let group opening separator closing parts = Group { opening; separator; closing; parts }
let unlabelled view elements = Seq.map (fun x -> ("", fun () -> view x)) elements
let tuple parts = group "(" "," ")" (unlabelled (fun part -> part ()) (List.to_seq parts))
let record fields = group "{" ";" "}" (List.to_seq fields)
let list view elements = group "[" ";" "]" (unlabelled view (List.to_seq elements))
let array view elements = group "[|" ";" "|]" (unlabelled view (Array.to_seq elements))

let lazy_t view delayed =
  if Lazy.is_val delayed then Constructor ("lazy", [ (fun () -> view (Lazy.force delayed)) ]) else Atom "<lazy>"

type identity

external identity_of : exn -> identity = "%extension_of"
external as_identity : 'a -> identity = "%identity"
external describe : exn -> string = "describe_exception"

let extensions : (identity * (exn -> view)) list ref = ref []
let register identity view = extensions := (as_identity identity, view) :: !extensions

let extension value =
  let with_text name text = Constructor (name, [ (fun () -> Text text) ]) in
  match (value, List.assq_opt (identity_of value) !extensions) with
  | _, Some view -> view value
  | Failure text, _ -> with_text "Failure" text
  | Invalid_argument text, _ -> with_text "Invalid_argument" text
  | Sys_error text, _ -> with_text "Sys_error" text
  | _ -> Atom (describe value)

let max_steps = 300
let max_depth = 100

(* How many more parts of this value may be printed. *)
let steps = ref 0

let is_cut depth =
  decr steps;
  !steps < 0 || depth > max_depth

(* Bytes past ASCII stay as they are, so that UTF-8 can be read. *)
let quoted text =
  let shown = min (String.length text) (max 8 !steps) and buffer = Buffer.create 16 in
  let add c = if c >= '\128' then Buffer.add_char buffer c else Buffer.add_string buffer (String.escaped (String.make 1 c)) in
  String.iter add (String.sub text 0 shown);
  let quoted = "\"" ^ Buffer.contents buffer ^ "\"" in
  if shown = String.length text then quoted
  else quoted ^ "... (* string length " ^ string_of_int (String.length text) ^ "; truncated *)"

let boxed out indent opening closing content =
  pp_open_box out indent;
  pp_print_string out opening;
  content ();
  pp_print_string out closing;
  pp_close_box out ()

let rec print out depth ~is_argument = function
  | Signed text when is_argument -> pp_print_string out ("(" ^ text ^ ")")
  | Atom text | Signed text | Constructor (text, []) -> pp_print_string out text
  | Text text -> pp_print_string out (quoted text)
  | Constructor _ as view when is_argument -> boxed out 1 "(" ")" (fun () -> print out depth ~is_argument:false view)
  | Constructor (name, [ argument ]) ->
      boxed out 1 name "" (fun () ->
          pp_print_space out ();
          if is_cut (depth + 1) then pp_print_string out "..." else print out (depth + 1) ~is_argument:true (argument ()))
  | Constructor (name, arguments) ->
      boxed out 1 name ")" (fun () ->
          pp_print_space out ();
          pp_print_string out "(";
          print_parts out depth "," ~is_first:true (List.to_seq (List.map (fun part -> ("", part)) arguments)))
  | Group { opening; separator; closing; parts } ->
      boxed out (String.length opening) opening closing (fun () -> print_parts out depth separator ~is_first:true parts)

and print_parts out depth separator ~is_first parts =
  match parts () with
  | Seq.Nil -> ()
  | Seq.Cons ((label, part), rest) ->
      if not is_first then begin
        pp_print_string out separator;
        pp_print_space out ()
      end;
      if is_cut (depth + 1) then pp_print_string out "..."
      else begin
        let value () = print out (depth + 1) ~is_argument:false (part ()) in
        if label = "" then value () else boxed out 1 (label ^ " =") "" (fun () -> pp_print_space out (); value ());
        print_parts out depth separator ~is_first:false rest
      end

let phrase layout value =
  let out = formatter_of_out_channel stdout and word = Buffer.create 16 in
  let mark = function
    | '\001' -> pp_open_box out 0
    | '\002' -> pp_open_box out 1
    | '\003' -> pp_open_box out 2
    | '\004' -> pp_open_hvbox out 2
    | '\005' -> pp_close_box out ()
    | '\006' -> pp_print_space out ()
    | '\007' -> pp_print_break out 1 2
    | '\008' -> pp_print_break out 1 (-2)
    | _ ->
        steps := max_steps - 1;
        print out 0 ~is_argument:false (value ())
  in
  let step c =
    if c > '\009' then Buffer.add_char word c
    else begin
      if Buffer.length word > 0 then pp_print_string out (Buffer.contents word);
      Buffer.clear word;
      mark c
    end
  in
  String.iter step layout;
  pp_print_newline out ()

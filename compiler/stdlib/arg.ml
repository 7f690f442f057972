type spec =
  | Unit of (unit -> unit)
  | Bool of (bool -> unit)
  | Set of bool ref
  | Clear of bool ref
  | String of (string -> unit)
  | Set_string of string ref
  | Int of (int -> unit)
  | Set_int of int ref
  | Float of (float -> unit)
  | Set_float of float ref
  | Tuple of spec list
  | Symbol of string list * (string -> unit)
  | Rest of (string -> unit)
  | Rest_all of (string list -> unit)
  | Expand of (string -> string array)

type key = string
type doc = string
type usage_msg = string
type anon_fun = (string -> unit)

exception Help of string
exception Bad of string

let current = ref 0

type problem = Unknown of string | Wrong of string * string | Missing

exception Problem of problem

(* Usage *)

let with_help specs =
  let help key =
    if List.exists (fun (k, _, _) -> k = key) specs then []
    else [ (key, Unit (fun () -> raise (Problem (Unknown "-help"))), " Display this list of options") ]
  in
  specs @ help "-help" @ help "--help"

let choices symbols opening separator closing =
  if symbols = [] then "<none>" else opening ^ String.concat separator symbols ^ closing

let usage_string specs message =
  let line = function
    | _, _, "" -> ""
    | key, Symbol (symbols, _), doc -> "  " ^ key ^ " " ^ choices symbols "{" "|" "}" ^ doc ^ "\n"
    | key, _, doc -> "  " ^ key ^ " " ^ doc ^ "\n"
  in
  message ^ "\n" ^ String.concat "" (List.map line (with_help specs))

let usage specs message = prerr_string (usage_string specs message)
let from s start = String.sub s start (String.length s - start)

(* Where a description starts: after the first tab, or else the first space, and any spaces after that. *)
let description_start doc =
  let rec skip i = if i < String.length doc && doc.[i] = ' ' then skip (i + 1) else i in
  match (String.index_opt doc '\t', String.index_opt doc ' ') with
  | Some i, _ | None, Some i -> skip (i + 1)
  | None, None -> String.length doc

let align ?(limit = max_int) specs =
  let specs = with_help specs in
  let width =
    function key, Symbol _, _ -> String.length key | key, _, doc -> String.length key + description_start doc
  in
  let column = min limit (List.fold_left (fun widest spec -> max widest (width spec)) 0 specs) in
  let pad (key, spec, doc) =
    let start = description_start doc in
    let tab = String.index_opt doc '\t' in
    let doc = String.mapi (fun i c -> if Some i = tab then ' ' else c) doc in
    let spaces n = String.make (max 0 n) ' ' in
    match spec with
    | _ when doc = "" -> (key, spec, doc)
    | Symbol _ -> (key, spec, "\n" ^ spaces (max 0 (column - start) + 3) ^ doc)
    | _ -> (key, spec, String.sub doc 0 start ^ spaces (column - String.length key - start) ^ from doc start)
  in
  List.map pad specs

(* Parsing *)

(* Carries out the option at [current], and leaves [current] at its last argument. *)
let rec perform ~expand current argv attached spec =
  let argument expected convert =
    let text =
      match attached with
      | Some text -> text
      | None -> if !current + 1 < Array.length !argv then !argv.(!current + 1) else raise (Problem Missing)
    in
    match convert text with Some x -> x | None -> raise (Problem (Wrong (text, expected)))
  in
  let consume expected convert action =
    action (argument expected convert);
    if attached = None then incr current
  in
  let no_argument () = Option.iter (fun text -> raise (Problem (Wrong (text, "no argument")))) attached in
  let rest () =
    no_argument ();
    let words = Array.sub !argv (!current + 1) (Array.length !argv - !current - 1) in
    current := Array.length !argv - 1;
    Array.to_list words
  in
  match spec with
  | Unit f -> no_argument (); f ()
  | Set flag -> no_argument (); flag := true
  | Clear flag -> no_argument (); flag := false
  | Bool f -> consume "a boolean" bool_of_string_opt f
  | String f -> consume "" Option.some f
  | Set_string cell -> consume "" Option.some (( := ) cell)
  | Int f -> consume "an integer" int_of_string_opt f
  | Set_int cell -> consume "an integer" int_of_string_opt (( := ) cell)
  | Float f -> consume "a float" float_of_string_opt f
  | Set_float cell -> consume "a float" float_of_string_opt (( := ) cell)
  | Symbol (symbols, f) -> consume ("one of: " ^ choices symbols "" " " "") (fun s -> List.find_opt (( = ) s) symbols) f
  | Tuple specs -> no_argument (); List.iter (perform ~expand current argv attached) specs
  | Rest f -> List.iter f (rest ())
  | Rest_all f -> f (rest ())
  | Expand _ when not expand -> invalid_arg "Arg.Expand is is only allowed with Arg.parse_and_expand_argv_dynamic"
  | Expand f ->
      let inserted = f (argument "" Option.some) in
      if attached = None then incr current;
      let next = !current + 1 in
      argv := Array.concat [ Array.sub !argv 0 next; inserted; Array.sub !argv next (Array.length !argv - next) ]

let parse_all ~expand current argv specs anonymous message =
  let program = if !current < Array.length !argv then !argv.(!current) else "(?)" in
  let lookup key = List.find_map (fun (k, spec, _) -> if k = key then Some spec else None) !specs in
  let parse_word word =
    if not (String.starts_with ~prefix:"-" word) then anonymous word
    else
      let key, attached =
        match (lookup word, String.index_opt word '=') with
        | None, Some i -> (String.sub word 0 i, Some (from word (i + 1)))
        | _ -> (word, None)
      in
      match lookup key with
      | Some spec -> perform ~expand current argv attached spec
      | None -> raise (Problem (Unknown word))
  in
  let reject text = raise (Bad (program ^ ": " ^ text ^ ".\n" ^ usage_string !specs message)) in
  incr current;
  while !current < Array.length !argv do
    let word = !argv.(!current) in
    (try parse_word word with
    | Problem (Unknown ("-help" | "--help")) -> raise (Help (usage_string !specs message))
    | Problem (Unknown key) -> reject ("unknown option '" ^ key ^ "'")
    | Problem Missing -> reject ("option '" ^ word ^ "' needs an argument")
    | Problem (Wrong (text, expected)) ->
        reject ("wrong argument '" ^ text ^ "'; option '" ^ word ^ "' expects " ^ expected)
    | Bad text -> reject text);
    incr current
  done

let parse_and_expand_argv_dynamic current argv = parse_all ~expand:true current argv
let parse_argv_dynamic ?(current = current) argv = parse_all ~expand:false current (ref argv)
let parse_argv ?current argv specs = parse_argv_dynamic ?current argv (ref specs)

let exiting parse =
  try parse () with Bad text -> prerr_string text; exit 2 | Help text -> print_string text; exit 0

let parse_dynamic specs anonymous message = exiting (fun () -> parse_argv_dynamic Sys.argv specs anonymous message)
let parse specs anonymous message = parse_dynamic (ref specs) anonymous message

let parse_expand specs anonymous message =
  exiting (fun () -> parse_all ~expand:true (ref !current) (ref Sys.argv) (ref specs) anonymous message)

(* Files of arguments *)

let read_words terminator file =
  match List.rev (String.split_on_char terminator (In_channel.with_open_bin file In_channel.input_all)) with
  | "" :: words | words -> Array.of_list (List.rev words)

let without_return word =
  if String.ends_with ~suffix:"\r" word then String.sub word 0 (String.length word - 1) else word

let read_arg file = Array.map without_return (read_words '\n' file)
let read_arg0 file = read_words '\000' file

let write_words terminator file words =
  let out = open_out_bin file in
  Array.iter (fun word -> output_string out word; output_char out terminator) words;
  close_out out

let write_arg file words = write_words '\n' file words
let write_arg0 file words = write_words '\000' file words

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"

let invalid_arg message = raise (Invalid_argument message)
let failwith message = raise (Failure message)

exception Exit
exception Match_failure = Match_failure
exception Assert_failure = Assert_failure
exception Invalid_argument = Invalid_argument
exception Failure = Failure
exception Not_found = Not_found
exception Out_of_memory = Out_of_memory
exception Stack_overflow = Stack_overflow
exception Sys_error = Sys_error
exception End_of_file = End_of_file
exception Division_by_zero = Division_by_zero
exception Sys_blocked_io = Sys_blocked_io
exception Undefined_recursive_module = Undefined_recursive_module

type 'a ref = { mutable contents : 'a }
type ('a, 'b) result = Ok of 'a | Error of 'b

external ref : 'a -> 'a ref = "%ref"
external ( ! ) : 'a ref -> 'a = "%ref_get"
external ( := ) : 'a ref -> 'a -> unit = "%ref_set"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"
external fst : 'a * 'b -> 'a = "%fst"
external snd : 'a * 'b -> 'b = "%snd"
external ignore : 'a -> unit = "%ignore"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"

let rec ( @ ) front back =
  match front with
  | [] -> back
  | [ a ] -> a :: back
  | [ a; b ] -> a :: b :: back
  | a :: b :: c :: rest -> a :: b :: c :: (rest @ back)

(* Comparisons and booleans *)

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%not_equal"
external ( < ) : 'a -> 'a -> bool = "%less"
external ( > ) : 'a -> 'a -> bool = "%greater"
external ( <= ) : 'a -> 'a -> bool = "%less_equal"
external ( >= ) : 'a -> 'a -> bool = "%greater_equal"
external compare : 'a -> 'a -> int = "%compare"
external ( == ) : 'a -> 'a -> bool = "%same"
external ( != ) : 'a -> 'a -> bool = "%not_same"
external not : bool -> bool = "%not"
external ( && ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"

let[@inline] min a b = if a <= b then a else b
let[@inline] max a b = if a >= b then a else b

(* Integers *)

external ( ~- ) : int -> int = "%negate"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succ"
external pred : int -> int = "%pred"
external ( + ) : int -> int -> int = "%int_add"
external ( - ) : int -> int -> int = "%int_sub"
external ( * ) : int -> int -> int = "%int_mul"
external ( / ) : int -> int -> int = "%int_div"
external ( mod ) : int -> int -> int = "%int_rem"
external ( land ) : int -> int -> int = "%int_and"
external ( lor ) : int -> int -> int = "%int_or"
external ( lxor ) : int -> int -> int = "%int_xor"
external ( lsl ) : int -> int -> int = "%int_lsl"
external ( lsr ) : int -> int -> int = "%int_lsr"
external ( asr ) : int -> int -> int = "%int_asr"

let abs n = if n >= 0 then n else -n
let lnot n = n lxor -1
let max_int = 4611686018427387903
let min_int = -4611686018427387904

(* Floats *)

external ( ~-. ) : float -> float = "%float_negate"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%float_add"
external ( -. ) : float -> float -> float = "%float_sub"
external ( *. ) : float -> float -> float = "%float_mul"
external ( /. ) : float -> float -> float = "%float_div"
external ( ** ) : float -> float -> float = "pow"
external sqrt : float -> float = "%float_sqrt"
external abs_float : float -> float = "%float_abs"
external exp : float -> float = "exp"
external log : float -> float = "log"
external log10 : float -> float = "log10"
external expm1 : float -> float = "expm1"
external log1p : float -> float = "log1p"
external cos : float -> float = "cos"
external sin : float -> float = "sin"
external tan : float -> float = "tan"
external acos : float -> float = "acos"
external asin : float -> float = "asin"
external atan : float -> float = "atan"
external cosh : float -> float = "cosh"
external sinh : float -> float = "sinh"
external tanh : float -> float = "tanh"
external acosh : float -> float = "acosh"
external asinh : float -> float = "asinh"
external atanh : float -> float = "atanh"
external ceil : float -> float = "ceil"
external floor : float -> float = "floor"
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external mod_float : float -> float -> float = "fmod"
external copysign : float -> float -> float = "copysign"
external ldexp : float -> int -> float = "ldexp"
external float : int -> float = "%float_of_int"
external float_of_int : int -> float = "%float_of_int"
external truncate : float -> int = "%int_of_float"
external int_of_float : float -> int = "%int_of_float"
external float_of_bits : int64 -> float = "%float_of_bits"
external float_exponent : float -> int = "float_exponent"
external trunc : float -> float = "trunc"

let infinity = float_of_bits 0x7ff0_0000_0000_0000L
let neg_infinity = float_of_bits 0xfff0_0000_0000_0000L
let nan = float_of_bits 0x7ff8_0000_0000_0001L
let max_float = 1.7976931348623157e308
let min_float = 2.2250738585072014e-308
let epsilon_float = 2.220446049250313e-16

let frexp x =
  let exponent = float_exponent x in
  (ldexp x (-exponent), exponent)

let modf x =
  let whole = trunc x in
  (copysign (if whole = x then 0. else x -. whole) x, whole)

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

let classify_float x =
  let size = abs_float x in
  if size > max_float then FP_infinite
  else if size >= min_float then FP_normal
  else if size > 0. then FP_subnormal
  else if size = 0. then FP_zero
  else FP_nan

(* Strings and conversions *)

external ( ^ ) : string -> string -> string = "string_append"
external length : string -> int = "%string_length"
external byte : string -> int -> char = "%string_unsafe_get"
external create : int -> bytes = "string_create"
external blit : bytes -> int -> bytes -> int -> int -> unit = "string_blit"
external as_string : bytes -> string = "%identity"
external int_of_char : char -> int = "%identity"
external as_char : int -> char = "%identity"
external string_of_int : int -> string = "string_of_int"
external int_of_int64 : int64 -> int = "%int_of_int64"
external parse_integer : string -> int -> int64 option = "parse_integer"
external float_of_string_opt : string -> float option = "parse_float"
external format_float : char -> int -> float -> string = "format_float"

let char_of_int n = if n < 0 || n > 255 then invalid_arg "char_of_int" else as_char n
let string_of_bool b = if b then "true" else "false"
let bool_of_string_opt = function "true" -> Some true | "false" -> Some false | _ -> None
let bool_of_string s = match bool_of_string_opt s with Some b -> b | None -> invalid_arg "bool_of_string"
let int_of_string_opt s = match parse_integer s 63 with Some n -> Some (int_of_int64 n) | None -> None
let int_of_string s = match parse_integer s 63 with Some n -> int_of_int64 n | None -> failwith "int_of_string"
let float_of_string s = match float_of_string_opt s with Some x -> x | None -> failwith "float_of_string"

let valid_float_lexem s =
  let rec from i = if i = length s then s ^ "." else match byte s i with '0' .. '9' | '-' -> from (i + 1) | _ -> s in
  from 0

let string_of_float x = valid_float_lexem (format_float 'g' 12 x)

(* Channels. The runtime reports a failure as a negative status. *)

type in_channel
type out_channel

type open_flag =
  | Open_rdonly
  | Open_wronly
  | Open_append
  | Open_creat
  | Open_trunc
  | Open_excl
  | Open_binary
  | Open_text
  | Open_nonblock

external error_message : int -> string = "error_message"
external open_file : string -> int -> int -> int = "open_file"
external channel : int -> 'channel = "channel"
external channel_close : 'channel -> int = "channel_close"
external channel_seek : 'channel -> int -> int = "channel_seek"
external channel_position : 'channel -> int = "channel_position"
external channel_length : 'channel -> int = "channel_length"
external channel_flush : out_channel -> int = "channel_flush"
external channel_write : out_channel -> string -> int -> int -> int = "channel_write"
external channel_write_byte : out_channel -> int -> int = "channel_write_byte"
external channel_read : in_channel -> bytes -> int -> int -> int = "channel_read"
external channel_read_byte : in_channel -> int = "channel_read_byte"
external channel_scan_line : in_channel -> int = "channel_scan_line"
external flush_all : unit -> unit = "flush_all"

let[@inline never] fail status =
  raise (match status with -4096 -> End_of_file | -11 -> Sys_blocked_io | _ -> Sys_error (error_message status))

let checked status = if status < 0 then fail status else status
let check status = if status < 0 then fail status
let stdin : in_channel = channel 0
let stdout : out_channel = channel 1
let stderr : out_channel = channel 2

let rec flag_bits = function
  | [] -> 0
  | Open_wronly :: rest -> 0o1 lor flag_bits rest
  | Open_append :: rest -> 0o2001 lor flag_bits rest
  | Open_creat :: rest -> 0o100 lor flag_bits rest
  | Open_trunc :: rest -> 0o1000 lor flag_bits rest
  | Open_excl :: rest -> 0o200 lor flag_bits rest
  | Open_nonblock :: rest -> 0o4000 lor flag_bits rest
  | (Open_rdonly | Open_binary | Open_text) :: rest -> flag_bits rest

let open_descriptor flags permissions name =
  let descriptor = open_file name (flag_bits flags) permissions in
  if descriptor < 0 then raise (Sys_error (name ^ ": " ^ error_message descriptor)) else descriptor

let outside s start count = start < 0 || count < 0 || start > length s - count

(* Output *)

let open_out_gen flags permissions name : out_channel = channel (open_descriptor flags permissions name)
let open_out name = open_out_gen [ Open_wronly; Open_creat; Open_trunc ] 0o666 name
let open_out_bin = open_out

(* Out of line, since a format calls these for each of its parts. *)
let[@inline never] flush out = check (channel_flush out)
let output_byte out n = check (channel_write_byte out n)
let output_char out c = output_byte out (int_of_char c)
let[@inline never] output_string out s = check (channel_write out s 0 (length s))
let output_bytes out b = output_string out (as_string b)

let output_range name out s start count =
  if outside s start count then invalid_arg name else check (channel_write out s start count)

let output out b start count = output_range "output" out (as_string b) start count
let output_substring out s start count = output_range "output_substring" out s start count

let output_binary_int out n =
  for i = 3 downto 0 do
    output_byte out (n asr (8 * i))
  done

let seek_out (out : out_channel) position = check (channel_seek out position)
let pos_out (out : out_channel) = checked (channel_position out)
let out_channel_length (out : out_channel) = checked (channel_length out)

let close_out out =
  flush out;
  check (channel_close out)

let close_out_noerr out =
  ignore (channel_flush out);
  ignore (channel_close out)

let set_binary_mode_out (_ : out_channel) (_ : bool) = ()

(* Input *)

let open_in_gen flags permissions name : in_channel = channel (open_descriptor flags permissions name)
let open_in name = open_in_gen [] 0 name
let open_in_bin = open_in
let input_byte source = checked (channel_read_byte source)
let input_char source = as_char (input_byte source)

let input source b start count =
  if outside (as_string b) start count then invalid_arg "input" else checked (channel_read source b start count)

let rec unsafe_really_input source b start count =
  if count > 0 then
    match checked (channel_read source b start count) with
    | 0 -> raise End_of_file
    | got -> unsafe_really_input source b (start + got) (count - got)

let really_input source b start count =
  if outside (as_string b) start count then invalid_arg "really_input" else unsafe_really_input source b start count

let really_input_string source count =
  let b = if count < 0 then invalid_arg "Bytes.create" else create count in
  unsafe_really_input source b 0 count;
  as_string b

(* The rest of a line, in a string with room before it for the [before] bytes already read. *)
let rec rest_of_line source before =
  let scanned = checked (channel_scan_line source) in
  let count = scanned lsr 1 in
  if scanned = 0 then if before = 0 then raise End_of_file else create before
  else if scanned land 1 = 1 then begin
    let line = create (before + count) in
    unsafe_really_input source line before count;
    ignore (channel_read_byte source);
    line
  end
  else begin
    let piece = create count in
    unsafe_really_input source piece 0 count;
    let line = rest_of_line source (before + count) in
    blit piece 0 line before count;
    line
  end

let input_line source = as_string (rest_of_line source 0)

let input_binary_int source =
  let rec read count n = if count = 0 then n else read (count - 1) ((n lsl 8) lor input_byte source) in
  (read 4 0 lsl 31) asr 31

let seek_in (source : in_channel) position = check (channel_seek source position)
let pos_in (source : in_channel) = checked (channel_position source)
let in_channel_length (source : in_channel) = checked (channel_length source)
let close_in (source : in_channel) = check (channel_close source)
let close_in_noerr (source : in_channel) = ignore (channel_close source)
let set_binary_mode_in (_ : in_channel) (_ : bool) = ()

module LargeFile = struct
  external widen : int -> int64 = "%int64_of_int"

  let seek_out out position = seek_out out (int_of_int64 position)
  let pos_out out = widen (pos_out out)
  let out_channel_length out = widen (out_channel_length out)
  let seek_in source position = seek_in source (int_of_int64 position)
  let pos_in source = widen (pos_in source)
  let in_channel_length source = widen (in_channel_length source)
end

(* Saved values *)

module Internal_marshal = struct
  external marshal : 'a -> bool -> string = "marshal"
  external unmarshal : string -> int -> 'a = "unmarshal"
  external marshal_size : string -> int -> int = "marshal_size"
  external marshal_problem : unit -> string = "marshal_problem"

  let header_size = 20

  let unless_failed (fail : string -> unit) (caller : string) (result : 'a) : 'a =
    let problem = marshal_problem () in
    if length problem > 0 then fail (caller ^ ": " ^ problem);
    result

  let write caller value shares = unless_failed invalid_arg caller (marshal value shares)
  let read caller text start = unless_failed failwith caller (unmarshal text start)
  let body_size caller text start = unless_failed failwith caller (marshal_size text start)

  (* The first [count] bytes of [b], in [size] bytes. *)
  let resized (b : bytes) (count : int) (size : int) : bytes =
    let copy = create size in
    blit b 0 copy 0 count;
    copy

  (* [b] and what follows it in [source], up to [size] bytes. Memory is taken only for bytes that exist. *)
  let rec extended (source : in_channel) (b : bytes) (filled : int) (size : int) : bytes =
    let room = length (as_string b) in
    if filled = size then b
    else if filled = room then
      let next = if size <= 65536 then size else max (2 * room + 65536) (channel_length source) in
      extended source (resized b filled (min size next)) filled size
    else
      match input source b filled (room - filled) with
      | 0 -> resized b filled filled
      | got -> extended source b (filled + got) size

  let take caller source =
    let header = extended source (create header_size) 0 header_size in
    if length (as_string header) = 0 then raise End_of_file;
    as_string (extended source header header_size (header_size + body_size caller (as_string header) 0))
end

let output_value out value = output_string out (Internal_marshal.write "output_value" value true)
let input_value source = Internal_marshal.(read "input_value" (take "input_value" source) 0)

(* The standard channels *)

let end_line out =
  output_char out '\n';
  flush out

let print_char c = output_char stdout c
let print_string s = output_string stdout s
let print_bytes b = output_bytes stdout b
let print_int n = print_string (string_of_int n)
let print_float x = print_string (string_of_float x)
let print_newline () = end_line stdout
let print_endline s = print_string s; print_newline ()
let prerr_char c = output_char stderr c
let prerr_string s = output_string stderr s
let prerr_bytes b = output_bytes stderr b
let prerr_int n = prerr_string (string_of_int n)
let prerr_float x = prerr_string (string_of_float x)
let prerr_newline () = end_line stderr
let prerr_endline s = prerr_string s; prerr_newline ()
let read_line () = flush stdout; input_line stdin
let read_int () = int_of_string (read_line ())
let read_int_opt () = int_of_string_opt (read_line ())
let read_float () = float_of_string (read_line ())
let read_float_opt () = float_of_string_opt (read_line ())

(* Formats *)

module Internal_parts = struct
  (* The [@] directives of [Format]. A name with conversions in it is printed after [Start_name]. *)
  type directive =
    | Open_box of string
    | Close_box
    | Open_tag of string
    | Close_tag
    | Start_name
    | End_box_name
    | End_tag_name
    | Break of int * int
    | Size of int
    | Flush
    | Flush_newline
    | Force_newline
    | Escaped of string

  (* Where a format prints. [call] runs a [%t] or [%a]; [directive] also gets the directive's source. *)
  type ('b, 'c) sink = {
    text : string -> unit;
    flush : unit -> unit;
    call : ('b -> 'c) -> unit;
    directive : directive -> string -> unit;
  }

  type _ value =
    | Int : int value
    | Int32 : int32 value
    | Int64 : int64 value
    | Nativeint : nativeint value
    | Float : float value
    | Char : char value
    | String : string value
    | Bool : bool value

  (* What scanning a format gives, and the readers that it takes. *)
  type ('a, 'b, 'd, 'e, 'f) shape =
    | End : ('f, 'b, 'e, 'e, 'f) shape
    | Unscannable : ('a, 'b, 'e, 'e, 'f) shape
    | Value : 'x value * ('a, 'b, 'd, 'e, 'f) shape -> ('x -> 'a, 'b, 'd, 'e, 'f) shape
    | Reader : ('a, 'b, 'd, 'e, 'f) shape -> ('x -> 'a, 'b, ('b -> 'x) -> 'd, 'e, 'f) shape
    | Ignored_reader : ('a, 'b, 'd, 'e, 'f) shape -> ('a, 'b, ('b -> 'x) -> 'd, 'e, 'f) shape
    | Append : ('a, 'b, 'd, 'g, 'h) shape * ('h, 'b, 'g, 'e, 'f) shape -> ('a, 'b, 'd, 'e, 'f) shape
end

(* The function takes the format's arguments, then gives its continuation the action that prints them. *)
type ('a, 'b, 'c, 'd, 'e, 'f) format6 =
  | Internal_format6 of
      (((('b, 'c) Internal_parts.sink -> unit) -> 'f) -> 'a) * ('a, 'b, 'd, 'e, 'f) Internal_parts.shape * string

type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4

let string_of_format (Internal_format6 (_, _, text)) = text

external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"

let[@inline] ( ^^ ) (Internal_format6 (print1, shape1, text1)) (Internal_format6 (print2, shape2, text2)) =
  let print k = print1 (fun write1 -> print2 (fun write2 -> k (fun sink -> write1 sink; write2 sink))) in
  Internal_format6 (print, Internal_parts.Append (shape1, shape2), text1 ^ "%," ^ text2)

(* Exit *)

external terminate : int -> 'a = "exit"

let exit_actions : (unit -> unit) list ref = ref []
let at_exit action = exit_actions := action :: !exit_actions

let rec do_at_exit () =
  match !exit_actions with
  | [] -> flush_all ()
  | action :: rest ->
      exit_actions := rest;
      action ();
      do_at_exit ()

let exit code =
  do_at_exit ();
  terminate code

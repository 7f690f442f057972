(** What every program can use without a prefix. *)

external raise : exn -> 'a = "%raise"
external raise_notrace : exn -> 'a = "%raise"
val invalid_arg : string -> 'a
val failwith : string -> 'a

exception Exit
exception Match_failure of (string * int * int)
exception Assert_failure of (string * int * int)
exception Invalid_argument of string
exception Failure of string
exception Not_found
exception Out_of_memory
exception Stack_overflow
exception Sys_error of string
exception End_of_file
exception Division_by_zero
exception Sys_blocked_io
exception Undefined_recursive_module of (string * int * int)

external ( = ) : 'a -> 'a -> bool = "%equal"
external ( <> ) : 'a -> 'a -> bool = "%not_equal"
external ( < ) : 'a -> 'a -> bool = "%less"
external ( > ) : 'a -> 'a -> bool = "%greater"
external ( <= ) : 'a -> 'a -> bool = "%less_equal"
external ( >= ) : 'a -> 'a -> bool = "%greater_equal"
external compare : 'a -> 'a -> int = "%compare"
val min : 'a -> 'a -> 'a
val max : 'a -> 'a -> 'a
external ( == ) : 'a -> 'a -> bool = "%same"
external ( != ) : 'a -> 'a -> bool = "%not_same"
external not : bool -> bool = "%not"
external ( && ) : bool -> bool -> bool = "%and"
external ( || ) : bool -> bool -> bool = "%or"
external __LOC__ : string = "%loc_LOC"
external __FILE__ : string = "%loc_FILE"
external __LINE__ : int = "%loc_LINE"
external __MODULE__ : string = "%loc_MODULE"
external __POS__ : string * int * int * int = "%loc_POS"
external __FUNCTION__ : string = "%loc_FUNCTION"
external __LOC_OF__ : 'a -> string * 'a = "%loc_LOC"
external __LINE_OF__ : 'a -> int * 'a = "%loc_LINE"
external __POS_OF__ : 'a -> (string * int * int * int) * 'a = "%loc_POS"
external ( |> ) : 'a -> ('a -> 'b) -> 'b = "%revapply"
external ( @@ ) : ('a -> 'b) -> 'a -> 'b = "%apply"
external ( ~- ) : int -> int = "%negate"
external ( ~+ ) : int -> int = "%identity"
external succ : int -> int = "%succ"
external pred : int -> int = "%pred"
external ( + ) : int -> int -> int = "%int_add"
external ( - ) : int -> int -> int = "%int_sub"
external ( * ) : int -> int -> int = "%int_mul"
external ( / ) : int -> int -> int = "%int_div"
external ( mod ) : int -> int -> int = "%int_rem"
val abs : int -> int
val max_int : int
val min_int : int
external ( land ) : int -> int -> int = "%int_and"
external ( lor ) : int -> int -> int = "%int_or"
external ( lxor ) : int -> int -> int = "%int_xor"
val lnot : int -> int
external ( lsl ) : int -> int -> int = "%int_lsl"
external ( lsr ) : int -> int -> int = "%int_lsr"
external ( asr ) : int -> int -> int = "%int_asr"
external ( ~-. ) : float -> float = "%float_negate"
external ( ~+. ) : float -> float = "%identity"
external ( +. ) : float -> float -> float = "%float_add"
external ( -. ) : float -> float -> float = "%float_sub"
external ( *. ) : float -> float -> float = "%float_mul"
external ( /. ) : float -> float -> float = "%float_div"
external ( ** ) : float -> float -> float = "pow"
external sqrt : float -> float = "%float_sqrt"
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
external atan2 : float -> float -> float = "atan2"
external hypot : float -> float -> float = "hypot"
external cosh : float -> float = "cosh"
external sinh : float -> float = "sinh"
external tanh : float -> float = "tanh"
external acosh : float -> float = "acosh"
external asinh : float -> float = "asinh"
external atanh : float -> float = "atanh"
external ceil : float -> float = "ceil"
external floor : float -> float = "floor"
external abs_float : float -> float = "%float_abs"
external copysign : float -> float -> float = "copysign"
external mod_float : float -> float -> float = "fmod"
val frexp : float -> float * int
external ldexp : float -> int -> float = "ldexp"
val modf : float -> float * float
external float : int -> float = "%float_of_int"
external float_of_int : int -> float = "%float_of_int"
external truncate : float -> int = "%int_of_float"
external int_of_float : float -> int = "%int_of_float"
val infinity : float
val neg_infinity : float
val nan : float
val max_float : float
val min_float : float
val epsilon_float : float

type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

val classify_float : float -> fpclass
external ( ^ ) : string -> string -> string = "string_append"
external int_of_char : char -> int = "%identity"
val char_of_int : int -> char
external ignore : 'a -> unit = "%ignore"
val string_of_bool : bool -> string
val bool_of_string_opt : string -> bool option
val bool_of_string : string -> bool
external string_of_int : int -> string = "string_of_int"
val int_of_string_opt : string -> int option
val int_of_string : string -> int
val string_of_float : float -> string
external float_of_string_opt : string -> float option = "parse_float"
val float_of_string : string -> float
external fst : 'a * 'b -> 'a = "%fst"
external snd : 'a * 'b -> 'b = "%snd"
val ( @ ) : 'a list -> 'a list -> 'a list

type in_channel
type out_channel

val stdin : in_channel
val stdout : out_channel
val stderr : out_channel
val print_char : char -> unit
val print_string : string -> unit
val print_bytes : bytes -> unit
val print_int : int -> unit
val print_float : float -> unit
val print_endline : string -> unit
val print_newline : unit -> unit
val prerr_char : char -> unit
val prerr_string : string -> unit
val prerr_bytes : bytes -> unit
val prerr_int : int -> unit
val prerr_float : float -> unit
val prerr_endline : string -> unit
val prerr_newline : unit -> unit
val read_line : unit -> string
val read_int_opt : unit -> int option
val read_int : unit -> int
val read_float_opt : unit -> float option
val read_float : unit -> float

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

val open_out : string -> out_channel
val open_out_bin : string -> out_channel
val open_out_gen : open_flag list -> int -> string -> out_channel
val flush : out_channel -> unit
external flush_all : unit -> unit = "flush_all"
val output_char : out_channel -> char -> unit
val output_string : out_channel -> string -> unit
val output_bytes : out_channel -> bytes -> unit
val output : out_channel -> bytes -> int -> int -> unit
val output_substring : out_channel -> string -> int -> int -> unit
val output_byte : out_channel -> int -> unit
val output_binary_int : out_channel -> int -> unit
val output_value : out_channel -> 'a -> unit
val seek_out : out_channel -> int -> unit
val pos_out : out_channel -> int
val out_channel_length : out_channel -> int
val close_out : out_channel -> unit
val close_out_noerr : out_channel -> unit
val set_binary_mode_out : out_channel -> bool -> unit
val open_in : string -> in_channel
val open_in_bin : string -> in_channel
val open_in_gen : open_flag list -> int -> string -> in_channel
val input_char : in_channel -> char
val input_line : in_channel -> string
val input : in_channel -> bytes -> int -> int -> int
val really_input : in_channel -> bytes -> int -> int -> unit
val really_input_string : in_channel -> int -> string
val input_byte : in_channel -> int
val input_binary_int : in_channel -> int
val input_value : in_channel -> 'a
val seek_in : in_channel -> int -> unit
val pos_in : in_channel -> int
val in_channel_length : in_channel -> int
val close_in : in_channel -> unit
val close_in_noerr : in_channel -> unit
val set_binary_mode_in : in_channel -> bool -> unit

module LargeFile : sig
  val seek_out : out_channel -> int64 -> unit
  val pos_out : out_channel -> int64
  val out_channel_length : out_channel -> int64
  val seek_in : in_channel -> int64 -> unit
  val pos_in : in_channel -> int64
  val in_channel_length : in_channel -> int64
end

type 'a ref = { mutable contents : 'a }

external ref : 'a -> 'a ref = "%ref"
external ( ! ) : 'a ref -> 'a = "%ref_get"
external ( := ) : 'a ref -> 'a -> unit = "%ref_set"
external incr : int ref -> unit = "%incr"
external decr : int ref -> unit = "%decr"

type ('a, 'b) result = Ok of 'a | Error of 'b

(** What the compiler builds a format from. *)
module Internal_parts : sig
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

val string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string
external format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 = "%identity"
val ( ^^ ) : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 -> ('a, 'b, 'c, 'd, 'g, 'h) format6
val exit : int -> 'a
val at_exit : (unit -> unit) -> unit
val valid_float_lexem : string -> string
val unsafe_really_input : in_channel -> bytes -> int -> int -> unit
val do_at_exit : unit -> unit

(** What [Marshal] and [Checkpoint] share. The first argument starts the message of any exception. *)
module Internal_marshal : sig
  val header_size : int

  (** The last argument says whether to keep sharing. *)
  val write : string -> 'a -> bool -> string

  val read : string -> string -> int -> 'a
  val body_size : string -> string -> int -> int

  (** The bytes of the channel's next value, as far as they go. *)
  val take : string -> in_channel -> string
end

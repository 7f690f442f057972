(** The input side of [Scanf]: one character of look-ahead, and the tokens of the conversions. *)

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

val create : string -> (unit -> char) -> (unit -> unit) -> t
val fail : string -> 'a
val at_end : t -> bool
val peek : t -> char
val skip : t -> unit
val expect : t -> char -> unit
val is_blank : char -> bool
val skip_blanks : t -> unit

(** [token s width scan] is the text that [scan], built from the functions below, keeps. *)
val token : t -> int -> (t -> unit) -> string

(** Takes a character, and keeps this one in its place. *)
val keep : t -> char -> unit

val accept_while : t -> (char -> bool) -> unit
val integer : char -> t -> unit
val float : literal:bool -> int -> t -> unit
val word : t -> unit
val quoted_char : t -> unit
val quoted_string : t -> unit

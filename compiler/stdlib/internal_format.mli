(** What format strings elaborate to; see [src/syntax/format]. *)

open Internal_parts

val text : ('b, 'c) sink -> string -> unit
val flush : ('b, 'c) sink -> unit
val directive : ('b, 'c) sink -> directive -> string -> unit
val call : ('b, 'c) sink -> ('b -> 'c) -> unit
val print_with : ('b, 'c) sink -> ('b -> 'x -> 'c) -> 'x -> unit
val nothing : ('b, 'c) sink -> unit
val unprintable : ('b, 'c) sink -> string -> unit

(** [%{ %}] and [%( %)]. The second format is the one between the brackets, and only gives the type. *)

val describe : ('b, 'c) sink -> 'format -> 'format -> string -> unit

val substitute :
  ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ((('b, 'c) sink -> unit) -> 'f) -> 'a

(** A number's conversion takes its letter plus flags, and its precision or -1. *)

val int : int -> int -> int -> string
val int32 : int -> int -> int32 -> string
val int64 : int -> int -> int64 -> string
val nativeint : int -> int -> nativeint -> string
val float : int -> int -> float -> string
val char : char -> string
val quoted_char : char -> string
val quoted_string : string -> string

(** A negative width pads after. *)

val pad_after : int -> string -> string
val pad_before : int -> string -> string
val pad_zeros : int -> string -> string

(** Joins strings that are listed last first. *)
val join_reversed : string list -> string

(** 63-bit integers. *)

type t = int

val zero : int
val one : int
val minus_one : int
external neg : int -> int = "%negate"
external add : int -> int -> int = "%int_add"
external sub : int -> int -> int = "%int_sub"
external mul : int -> int -> int = "%int_mul"
external div : int -> int -> int = "%int_div"
external rem : int -> int -> int = "%int_rem"
external succ : int -> int = "%succ"
external pred : int -> int = "%pred"
val abs : int -> int
val max_int : int
val min_int : int
external logand : int -> int -> int = "%int_and"
external logor : int -> int -> int = "%int_or"
external logxor : int -> int -> int = "%int_xor"
val lognot : int -> int
external shift_left : int -> int -> int = "%int_lsl"
external shift_right : int -> int -> int = "%int_asr"
external shift_right_logical : int -> int -> int = "%int_lsr"
val equal : int -> int -> bool
val compare : int -> int -> int
val min : int -> int -> int
val max : int -> int -> int
external to_float : int -> float = "%float_of_int"
external of_float : float -> int = "%int_of_float"
val to_string : int -> string
val seeded_hash : int -> int -> int
val hash : int -> int

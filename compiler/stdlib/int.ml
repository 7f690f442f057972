type t = int

external neg : int -> int = "%negate"
external add : int -> int -> int = "%int_add"
external sub : int -> int -> int = "%int_sub"
external mul : int -> int -> int = "%int_mul"
external div : int -> int -> int = "%int_div"
external rem : int -> int -> int = "%int_rem"
external succ : int -> int = "%succ"
external pred : int -> int = "%pred"
external logand : int -> int -> int = "%int_and"
external logor : int -> int -> int = "%int_or"
external logxor : int -> int -> int = "%int_xor"
external shift_left : int -> int -> int = "%int_lsl"
external shift_right : int -> int -> int = "%int_asr"
external shift_right_logical : int -> int -> int = "%int_lsr"
external to_float : int -> float = "%float_of_int"
external of_float : float -> int = "%int_of_float"

let zero = 0
let one = 1
let minus_one = -1
let abs = abs
let max_int = max_int
let min_int = min_int
let lognot = lnot
let equal (a : int) b = a = b
let compare (a : int) b = compare a b
let min (a : int) b = if a <= b then a else b
let max (a : int) b = if a >= b then a else b
let to_string n = string_of_int n
let seeded_hash = Internal_hash.seeded
let hash = Internal_hash.unseeded

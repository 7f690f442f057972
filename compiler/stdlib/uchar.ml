type t = int

external format_integer : char -> int -> int -> int64 -> string = "format_integer"
external widen : int -> int64 = "%int64_of_int"

let min = 0
let max = 0x10ffff
let bom = 0xfeff
let rep = 0xfffd
let succ u = if u = max then invalid_arg "U+10FFFF has no successor" else if u = 0xd7ff then 0xe000 else u + 1
let pred u = if u = min then invalid_arg "U+0000 has no predecessor" else if u = 0xe000 then 0xd7ff else u - 1
let is_valid n = (0 <= n && n < 0xd800) || (0xe000 <= n && n <= max)
let hexadecimal digits n = format_integer 'X' digits 63 (widen n)
let of_int n = if is_valid n then n else invalid_arg (hexadecimal 1 n ^ " is not a Unicode scalar value")
let unsafe_of_int n = n
let to_int u = u
let is_char u = u < 256
let of_char c = Char.code c
let unsafe_to_char u = Char.unsafe_chr u

let to_char u =
  if is_char u then unsafe_to_char u else invalid_arg ("U+" ^ hexadecimal 4 u ^ " is not a latin1 character")

let equal (a : int) b = a = b
let compare (a : int) b = compare a b
let seeded_hash = Internal_hash.seeded
let hash = Internal_hash.unseeded

(* The character in the low 24 bits, then 3 bits of length, then whether it is valid. *)
type utf_decode = int

let utf_decode_is_valid decoded = decoded lsr 27 = 1
let utf_decode_length decoded = (decoded lsr 24) land 7
let utf_decode_uchar decoded = decoded land 0xffffff
let utf_decode size u = ((8 lor size) lsl 24) lor u
let utf_decode_invalid size = (size lsl 24) lor rep
let utf_8_byte_length u = if u < 0x80 then 1 else if u < 0x800 then 2 else if u < 0x10000 then 3 else 4
let utf_16_byte_length u = if u < 0x10000 then 2 else 4

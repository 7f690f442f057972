type t = char

external code : char -> int = "%identity"
external unsafe_chr : int -> char = "%identity"
external repeat : int -> char -> string = "string_make"
external escape : string -> char -> string = "string_escape"

let chr n = if n < 0 || n > 255 then invalid_arg "Char.chr" else unsafe_chr n
let escaped c = escape (repeat 1 c) '\''
let lowercase_ascii c = if c >= 'A' && c <= 'Z' then unsafe_chr (code c + 32) else c
let uppercase_ascii c = if c >= 'a' && c <= 'z' then unsafe_chr (code c - 32) else c
let compare a b = code a - code b
let equal (a : char) b = a = b
let seeded_hash = Internal_hash.seeded
let hash = Internal_hash.unseeded

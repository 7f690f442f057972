type t = string

include Internal_text.Make (struct type t = string end)

external length : string -> int = "%string_length"
external get : string -> int -> char = "%string_get"
external unsafe_get : string -> int -> char = "%string_unsafe_get"
external unsafe_blit : string -> int -> bytes -> int -> int -> unit = "string_blit"
external cat : string -> string -> string = "string_append"
external as_string : bytes -> string = "%identity"
external as_bytes : string -> bytes = "%identity"

let empty = ""
let of_bytes b = copy (as_string b)
let to_bytes s = as_bytes (copy s)
let equal (a : string) b = a = b
let compare (a : string) b = compare a b

let blit source from target onto count =
  if outside source from count || outside (as_string target) onto count then
    invalid_arg "String.blit / Bytes.blit_string";
  unsafe_blit source from target onto count

let original_if_unchanged s changed = if length changed = length s then s else changed
let trim s = original_if_unchanged s (trim s)
let escaped s = original_if_unchanged s (escaped s)
let seeded_hash = Internal_hash.seeded
let hash = Internal_hash.unseeded

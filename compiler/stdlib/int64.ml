type t = int64

include Internal_integer.Make (struct
  type t = int64

  let name = "Int64"
  let bits = 64

  external widen : t -> int64 = "%identity"
  external narrow : int64 -> t = "%identity"
end)

let zero = 0L
let one = 1L
let minus_one = -1L
let max_int = 0x7fff_ffff_ffff_ffffL
let min_int = -0x8000_0000_0000_0000L

external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int32 : int64 -> int32 = "%int32_of_int64"
external of_nativeint : nativeint -> int64 = "%int64_of_nativeint"
external to_nativeint : int64 -> nativeint = "%nativeint_of_int64"
external bits_of_float : float -> int64 = "%bits_of_float"
external float_of_bits : int64 -> float = "%float_of_bits"

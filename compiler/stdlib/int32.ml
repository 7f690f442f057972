type t = int32

include Internal_integer.Make (struct
  type t = int32

  let name = "Int32"
  let bits = 32

  external widen : t -> int64 = "%int64_of_int32"
  external narrow : int64 -> t = "%int32_of_int64"
end)

let zero = 0l
let one = 1l
let minus_one = -1l
let max_int = 0x7fff_ffffl
let min_int = -0x8000_0000l

external single_bits : float -> int = "single_bits"
external of_single_bits : int -> float = "of_single_bits"

let bits_of_float x = of_int (single_bits x)
let float_of_bits n = of_single_bits (to_int n)

type t = nativeint

include Internal_integer.Make (struct
  type t = nativeint

  let name = "Nativeint"
  let bits = 64

  external widen : t -> int64 = "%int64_of_nativeint"
  external narrow : int64 -> t = "%nativeint_of_int64"
end)

let zero = 0n
let one = 1n
let minus_one = -1n
let max_int = 0x7fff_ffff_ffff_ffffn
let min_int = -0x8000_0000_0000_0000n
let size = 64
let of_int32 n = Int64.to_nativeint (Int64.of_int32 n)
let to_int32 n = Int64.to_int32 (Int64.of_nativeint n)

type t = float
type fpclass = Stdlib.fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan

external neg : float -> float = "%float_negate"
external add : float -> float -> float = "%float_add"
external sub : float -> float -> float = "%float_sub"
external mul : float -> float -> float = "%float_mul"
external div : float -> float -> float = "%float_div"
external abs : float -> float = "%float_abs"
external sqrt : float -> float = "%float_sqrt"
external of_int : int -> float = "%float_of_int"
external to_int : float -> int = "%int_of_float"
external of_bits : int64 -> float = "%float_of_bits"
external to_bits : float -> int64 = "%bits_of_float"
external fma : float -> float -> float -> float = "fma"
external rem : float -> float -> float = "fmod"
external pow : float -> float -> float = "pow"
external copy_sign : float -> float -> float = "copysign"
external next_after : float -> float -> float = "next_after"
external cbrt : float -> float = "cbrt"
external exp2 : float -> float = "exp2"
external log2 : float -> float = "log2"
external erf : float -> float = "erf"
external erfc : float -> float = "erfc"
external trunc : float -> float = "trunc"
external round : float -> float = "round"

let exp = exp
let log = log
let log10 = log10
let expm1 = expm1
let log1p = log1p
let cos = cos
let sin = sin
let tan = tan
let acos = acos
let asin = asin
let atan = atan
let atan2 = atan2
let hypot = hypot
let cosh = cosh
let sinh = sinh
let tanh = tanh
let acosh = acosh
let asinh = asinh
let atanh = atanh
let ceil = ceil
let floor = floor
let frexp = frexp
let ldexp = ldexp
let modf = modf
let classify_float = classify_float
let infinity = infinity
let neg_infinity = neg_infinity
let nan = nan
let max_float = max_float
let min_float = min_float
let zero = 0.
let one = 1.
let minus_one = -1.
let pi = 3.141592653589793
let epsilon = epsilon_float
let quiet_nan = nan
let signaling_nan = of_bits 0x7ff0_0000_0000_0001L
let succ x = next_after x infinity
let pred x = next_after x neg_infinity
let is_finite x = abs x <= max_float
let is_infinite x = abs x > max_float
let is_nan (x : float) = x <> x
let is_integer x = is_finite x && trunc x = x
let sign_bit x = to_bits x < 0L
let of_string = float_of_string
let of_string_opt = float_of_string_opt
let to_string = string_of_float
let compare (a : float) b = compare a b
let equal a b = compare a b = 0
let seeded_hash = Internal_hash.seeded
let hash = Internal_hash.unseeded

(* With -0 below +0. *)
let[@inline] below a b = a < b || (sign_bit a && not (sign_bit b))
let[@inline] min a b = if is_nan a then a else if is_nan b then b else if below a b then a else b
let[@inline] max a b = if is_nan a then a else if is_nan b then b else if below a b then b else a
let min_max a b = (min a b, max a b)
let min_num a b = if is_nan a then b else if is_nan b then a else min a b
let max_num a b = if is_nan a then b else if is_nan b then a else max a b
let min_max_num a b = (min_num a b, max_num a b)

module Array = struct
  type t = floatarray

  include Array.Floatarray

  external wrap : float array -> t = "%identity"
  external unwrap : t -> float array = "%identity"

  let make n x = wrap (Array.make n x)
  let init n f = wrap (Array.init n f)
  let make_matrix rows columns x = Array.map wrap (Array.make_matrix rows columns x)
  let init_matrix rows columns f = Array.map wrap (Array.init_matrix rows columns f)
  let append a b = wrap (Array.append (unwrap a) (unwrap b))
  let concat arrays = wrap (Array.concat (List.map unwrap arrays))
  let sub a start count = wrap (Array.sub (unwrap a) start count)
  let copy a = wrap (Array.copy (unwrap a))
  let fill a start count x = Array.fill (unwrap a) start count x
  let blit source from target onto count = Array.blit (unwrap source) from (unwrap target) onto count
  let to_list a = Array.to_list (unwrap a)
  let of_list list = wrap (Array.of_list list)
  let iter f a = Array.iter f (unwrap a)
  let iteri f a = Array.iteri f (unwrap a)
  let map_inplace f a = Array.map_inplace f (unwrap a)
  let mapi_inplace f a = Array.mapi_inplace f (unwrap a)
  let for_all f a = Array.for_all f (unwrap a)
  let exists f a = Array.exists f (unwrap a)
  let find_opt f a = Array.find_opt f (unwrap a)
  let find_index f a = Array.find_index f (unwrap a)
  let find_map f a = Array.find_map f (unwrap a)
  let find_mapi f a = Array.find_mapi f (unwrap a)
  let sort f a = Array.sort f (unwrap a)
  let stable_sort f a = Array.stable_sort f (unwrap a)
  let fast_sort f a = Array.fast_sort f (unwrap a)
  let map f a = wrap (Array.map f (unwrap a))
  let mapi f a = wrap (Array.mapi f (unwrap a))
  let fold_left f acc a = Array.fold_left f acc (unwrap a)
  let fold_right f a acc = Array.fold_right f (unwrap a) acc
  let iter2 f a b = Array.iter2 f (unwrap a) (unwrap b)
  let map2 f a b = wrap (Array.map2 f (unwrap a) (unwrap b))
  let mem x a = exists (fun y -> equal x y) a
  let mem_ieee x a = exists (fun y -> x = y) a
  let shuffle ~rand a = Array.shuffle ~rand (unwrap a)
  let to_seq a = Array.to_seq (unwrap a)
  let to_seqi a = Array.to_seqi (unwrap a)
  let of_seq seq = wrap (Array.of_seq seq)
  let map_to_array f a = Array.map f (unwrap a)
  let map_from_array f a = wrap (Array.map f a)
end

module ArrayLabels = struct
  include Array

  let init a ~f = init a f
  let make_matrix ~dimx ~dimy a = make_matrix dimx dimy a
  let init_matrix ~dimx ~dimy ~f = init_matrix dimx dimy f
  let sub a ~pos ~len = sub a pos len
  let fill a ~pos ~len b = fill a pos len b
  let blit ~src ~src_pos ~dst ~dst_pos ~len = blit src src_pos dst dst_pos len
  let iter ~f a = iter f a
  let iteri ~f a = iteri f a
  let map ~f a = map f a
  let map_inplace ~f a = map_inplace f a
  let mapi ~f a = mapi f a
  let mapi_inplace ~f a = mapi_inplace f a
  let fold_left ~f ~init a = fold_left f init a
  let fold_right ~f a ~init = fold_right f a init
  let iter2 ~f a b = iter2 f a b
  let map2 ~f a b = map2 f a b
  let for_all ~f a = for_all f a
  let exists ~f a = exists f a
  let mem a ~set = mem a set
  let mem_ieee a ~set = mem_ieee a set
  let find_opt ~f a = find_opt f a
  let find_index ~f a = find_index f a
  let find_map ~f a = find_map f a
  let find_mapi ~f a = find_mapi f a
  let sort ~cmp a = sort cmp a
  let stable_sort ~cmp a = stable_sort cmp a
  let fast_sort ~cmp a = fast_sort cmp a
  let map_to_array ~f a = map_to_array f a
  let map_from_array ~f a = map_from_array f a
end

module Make (Width : sig
  type t

  val name : string
  val bits : int
  val widen : t -> int64
  val narrow : int64 -> t
end) =
struct
  open Width

  external ( +! ) : int64 -> int64 -> int64 = "%int64_add"
  external ( -! ) : int64 -> int64 -> int64 = "%int64_sub"
  external ( *! ) : int64 -> int64 -> int64 = "%int64_mul"
  external ( /! ) : int64 -> int64 -> int64 = "%int64_div"
  external ( %! ) : int64 -> int64 -> int64 = "%int64_rem"
  external ( land ) : int64 -> int64 -> int64 = "%int64_and"
  external ( lor ) : int64 -> int64 -> int64 = "%int64_or"
  external ( lxor ) : int64 -> int64 -> int64 = "%int64_xor"
  external ( lsl ) : int64 -> int64 -> int64 = "%int64_lsl"
  external ( lsr ) : int64 -> int64 -> int64 = "%int64_lsr"
  external ( asr ) : int64 -> int64 -> int64 = "%int64_asr"
  external wide_of_int : int -> int64 = "%int64_of_int"
  external int_of_wide : int64 -> int = "%int_of_int64"
  external wide_of_float : float -> int64 = "%int64_of_float"
  external float_of_wide : int64 -> float = "%float_of_int64"
  external parse : string -> int -> int64 option = "parse_integer"
  external format : char -> int -> int -> int64 -> string = "format_integer"

  let[@inline] unsigned n = widen n land (-1L lsr wide_of_int (64 - bits))
  let[@inline] neg n = narrow (0L -! widen n)
  let[@inline] add a b = narrow (widen a +! widen b)
  let[@inline] sub a b = narrow (widen a -! widen b)
  let[@inline] mul a b = narrow (widen a *! widen b)
  let[@inline] div a b = narrow (widen a /! widen b)
  let[@inline] rem a b = narrow (widen a %! widen b)
  let[@inline] succ n = narrow (widen n +! 1L)
  let[@inline] pred n = narrow (widen n -! 1L)
  let[@inline] abs n = narrow (if widen n >= 0L then widen n else 0L -! widen n)
  let[@inline] logand a b = narrow (widen a land widen b)
  let[@inline] logor a b = narrow (widen a lor widen b)
  let[@inline] logxor a b = narrow (widen a lxor widen b)
  let[@inline] lognot n = narrow (widen n lxor -1L)
  let[@inline] shift_left n count = narrow (widen n lsl wide_of_int count)
  let[@inline] shift_right n count = narrow (widen n asr wide_of_int count)
  let[@inline] shift_right_logical n count = narrow (unsigned n lsr wide_of_int count)
  let[@inline] of_int n = narrow (wide_of_int n)
  let[@inline] to_int n = int_of_wide (widen n)
  let[@inline] of_float x = narrow (wide_of_float x)
  let[@inline] to_float n = float_of_wide (widen n)
  let[@inline] equal a b = widen a = widen b
  let[@inline] unsigned_compare a b = compare (widen a lxor (1L lsl 63L)) (widen b lxor (1L lsl 63L))
  let[@inline] compare a b = compare (widen a) (widen b)
  let[@inline] min a b = if widen a <= widen b then a else b
  let[@inline] max a b = if widen a >= widen b then a else b
  let unsigned_to_int n = if unsigned n lsr 62L = 0L then Some (int_of_wide (unsigned n)) else None

  (* Halving makes the dividend positive, and leaves the quotient at most one short. *)
  let unsigned_div a b =
    let estimate = narrow (if unsigned b < 0L then 0L else ((unsigned a lsr 1L) /! unsigned b) lsl 1L) in
    if unsigned_compare (sub a (mul estimate b)) b >= 0 then succ estimate else estimate

  let unsigned_rem a b = sub a (mul (unsigned_div a b) b)
  let of_string_opt s = match parse s bits with Some n -> Some (narrow n) | None -> None
  let of_string s = match parse s bits with Some n -> narrow n | None -> failwith (name ^ ".of_string")
  let to_string n = format 'd' 1 bits (widen n)
  let seeded_hash seed (n : t) = Internal_hash.seeded seed n
  let hash (n : t) = Internal_hash.unseeded n
end

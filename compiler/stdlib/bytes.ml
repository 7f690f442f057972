type t = bytes

include Internal_text.Make (struct type t = bytes end)

external length : bytes -> int = "%string_length"
external get : bytes -> int -> char = "%string_get"
external set : bytes -> int -> char -> unit = "%string_set"
external unsafe_get : bytes -> int -> char = "%string_unsafe_get"
external unsafe_set : bytes -> int -> char -> unit = "%string_unsafe_set"
external unsafe_blit : bytes -> int -> bytes -> int -> int -> unit = "string_blit"
external unsafe_blit_string : string -> int -> bytes -> int -> int -> unit = "string_blit"
external unsafe_fill : bytes -> int -> int -> char -> unit = "string_fill"
external unsafe_to_string : bytes -> string = "%identity"
external unsafe_of_string : string -> bytes = "%identity"
external cat : bytes -> bytes -> bytes = "string_append"

let empty = unsafe_of_string ""
let of_string s = copy (unsafe_of_string s)
let to_string b = unsafe_to_string (copy b)
let sub_string b start count = unsafe_to_string (sub b start count)
let equal (a : bytes) b = a = b
let compare (a : bytes) b = compare a b
let unsafe_escape = escaped

let fill b start count c =
  if outside b start count then invalid_arg "String.fill / Bytes.fill" else unsafe_fill b start count c

let checked_blit name source from target onto count =
  if outside source from count || outside target onto count then invalid_arg name;
  unsafe_blit source from target onto count

let blit source from target onto count = checked_blit "Bytes.blit" source from target onto count

let blit_string source from target onto count =
  checked_blit "String.blit / Bytes.blit_string" (unsafe_of_string source) from target onto count

let extend b left right =
  let extended = create (length b + left + right) in
  let from = max 0 (-left) and onto = max 0 left in
  let count = min (length b - from) (length extended - onto) in
  if count > 0 then unsafe_blit b from extended onto count;
  extended

(* Binary integers. Every target is little-endian. *)

external set_int8 : bytes -> int -> int -> unit = "%string_set"
external set_int16_le : bytes -> int -> int -> unit = "%string_set16"
external set_low32 : bytes -> int -> int -> unit = "%string_set32"
external set_int64_le : bytes -> int -> int64 -> unit = "%string_set64"
external of_int32 : int32 -> int64 = "%int64_of_int32"
external to_int : int64 -> int = "%int_of_int64"

(* Each big-endian store is a little-endian one, read back the other way round. *)
let set_int16_be b i n = set_int16_le b i n; set_int16_le b i (get_uint16_be b i)
let set_int32_le b i n = set_low32 b i (to_int (of_int32 n))
let set_int32_be b i n = set_int32_le b i n; set_int32_le b i (get_int32_be b i)
let set_int64_be b i n = set_int64_le b i n; set_int64_le b i (get_int64_be b i)
let set_uint8 b i n = set_int8 b i n
let set_int16_ne b i n = set_int16_le b i n
let set_uint16_ne = set_int16_ne
let set_uint16_le = set_int16_ne
let set_uint16_be = set_int16_be
let set_int32_ne = set_int32_le
let set_int64_ne b i n = set_int64_le b i n

(* Unicode. Each gives the bytes that it wrote, or 0 if there is no room. *)

let has_room b i size = if i < 0 || i >= length b then invalid_arg "index out of bounds" else size <= length b - i

let set_utf_8_uchar b i u =
  let code = Uchar.to_int u and size = Uchar.utf_8_byte_length u in
  if not (has_room b i size) then 0
  else begin
    set_int8 b i (if size = 1 then code else (0xf00 lsr size) lor (code lsr (6 * (size - 1))));
    for k = 1 to size - 1 do
      set_int8 b (i + k) (0x80 lor ((code lsr (6 * (size - 1 - k))) land 0x3f))
    done;
    size
  end

let set_utf_16 set_unit b i u =
  let code = Uchar.to_int u and size = Uchar.utf_16_byte_length u in
  if not (has_room b i size) then 0
  else begin
    if size = 2 then set_unit b i code
    else begin
      set_unit b i (0xd800 lor ((code - 0x10000) lsr 10));
      set_unit b (i + 2) (0xdc00 lor (code land 0x3ff))
    end;
    size
  end

let set_utf_16be_uchar b i u = set_utf_16 set_int16_be b i u
let set_utf_16le_uchar b i u = set_utf_16 set_int16_le b i u

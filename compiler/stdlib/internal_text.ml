module Make (T : sig type t end) = struct
  external length : T.t -> int = "%string_length"
  external get : T.t -> int -> char = "%string_get"
  external unsafe_get : T.t -> int -> char = "%string_unsafe_get"
  external unsafe_set : T.t -> int -> char -> unit = "%string_unsafe_set"
  external unsafe_create : int -> T.t = "string_create"
  external unsafe_make : int -> char -> T.t = "string_make"
  external unsafe_sub : T.t -> int -> int -> T.t = "string_sub"
  external unsafe_blit : T.t -> int -> T.t -> int -> int -> unit = "string_blit"
  external escape : T.t -> char -> T.t = "string_escape"

  (* Negative, or above [Sys.max_string_length]. *)
  let checked_length n = if n < 0 || n > 144115188075855863 then invalid_arg "Bytes.create" else n
  let create n = unsafe_create (checked_length n)
  let make n c = unsafe_make (checked_length n) c
  let outside s start count = start < 0 || count < 0 || start > length s - count

  let sub s start count =
    if outside s start count then invalid_arg "String.sub / Bytes.sub" else unsafe_sub s start count

  let copy s = unsafe_sub s 0 (length s)

  let init n f =
    let s = create n in
    for i = 0 to n - 1 do
      unsafe_set s i (f i)
    done;
    s

  let concat separator = function
    | [] -> unsafe_create 0
    | first :: rest ->
        let gap = length separator in
        let rec total sum = function [] -> sum | s :: rest -> total (sum + gap + length s) rest in
        let joined = unsafe_create (total (length first) rest) in
        let rec place at = function
          | [] -> joined
          | s :: rest ->
              if gap > 0 then unsafe_blit separator 0 joined at gap;
              unsafe_blit s 0 joined (at + gap) (length s);
              place (at + gap + length s) rest
        in
        unsafe_blit first 0 joined 0 (length first);
        place (length first) rest

  (* Iterators *)

  let iter f s = for i = 0 to length s - 1 do f (unsafe_get s i) done
  let iteri f s = for i = 0 to length s - 1 do f i (unsafe_get s i) done
  let map f s = init (length s) (fun i -> f (unsafe_get s i))
  let mapi f s = init (length s) (fun i -> f i (unsafe_get s i))
  let rec fold_from f acc s i = if i = length s then acc else fold_from f (f acc (unsafe_get s i)) s (i + 1)
  let fold_left f acc s = fold_from f acc s 0
  let rec fold_down f s acc i = if i < 0 then acc else fold_down f s (f (unsafe_get s i) acc) (i - 1)
  let fold_right f s acc = fold_down f s acc (length s - 1)

  (* The first index from [i] whose byte satisfies [p], or the length. *)
  let rec scan p s i = if i = length s || p (unsafe_get s i) then i else scan p s (i + 1)

  (* The last index up to [i] whose byte satisfies [p], or -1. *)
  let rec scan_back p s i = if i < 0 || p (unsafe_get s i) then i else scan_back p s (i - 1)

  let exists p s = scan p s 0 < length s
  let for_all p s = not (exists (fun c -> not (p c)) s)
  let to_seq s = Seq.init (length s) (fun i -> unsafe_get s i)
  let to_seqi s = Seq.init (length s) (fun i -> (i, unsafe_get s i))

  let of_seq seq =
    let rec store s i = function [] -> s | c :: rest -> unsafe_set s i c; store s (i - 1) rest in
    let rec gather count chars seq =
      match seq () with
      | Seq.Nil -> store (unsafe_create count) (count - 1) chars
      | Seq.Cons (c, rest) -> gather (count + 1) (c :: chars) rest
    in
    gather 0 [] seq

  (* Searching *)

  let search name s start c =
    if start < 0 || start > length s then invalid_arg name;
    let i = scan (fun (d : char) -> d = c) s start in
    if i < length s then i else -1

  let search_back name s start c =
    if start < -1 || start >= length s then invalid_arg name else scan_back (fun (d : char) -> d = c) s start

  let found i = if i < 0 then raise Not_found else i
  let optional i = if i < 0 then None else Some i
  let index_from s i c = found (search "String.index_from / Bytes.index_from" s i c)
  let index_from_opt s i c = optional (search "String.index_from_opt / Bytes.index_from_opt" s i c)
  let contains_from s i c = search "String.contains_from / Bytes.contains_from" s i c >= 0
  let rindex_from s i c = found (search_back "String.rindex_from / Bytes.rindex_from" s i c)
  let rindex_from_opt s i c = optional (search_back "String.rindex_from_opt / Bytes.rindex_from_opt" s i c)

  let rcontains_from s i c =
    search_back "String.rcontains_from / Bytes.rcontains_from" s (if i < 0 then -2 else i) c >= 0

  let index s c = index_from s 0 c
  let index_opt s c = index_from_opt s 0 c
  let contains s c = contains_from s 0 c
  let rindex s c = rindex_from s (length s - 1) c
  let rindex_opt s c = rindex_from_opt s (length s - 1) c

  let occurs_at part s start =
    let rec from i = i = length part || (unsafe_get part i = unsafe_get s (start + i) && from (i + 1)) in
    length part <= length s && from 0

  let starts_with ~prefix s = occurs_at prefix s 0
  let ends_with ~suffix s = occurs_at suffix s (length s - length suffix)

  let split_on_char separator s =
    let rec before stop parts =
      let i = scan_back (fun (c : char) -> c = separator) s (stop - 1) in
      let parts = unsafe_sub s (i + 1) (stop - i - 1) :: parts in
      if i < 0 then parts else before i parts
    in
    before (length s) []

  (* Transforming *)

  let trim s =
    let visible = function ' ' | '\012' | '\n' | '\r' | '\t' -> false | _ -> true in
    let start = scan visible s 0 in
    unsafe_sub s start (if start = length s then 0 else scan_back visible s (length s - 1) + 1 - start)

  let escaped s = escape s '"'
  let uppercase_ascii s = map Char.uppercase_ascii s
  let lowercase_ascii s = map Char.lowercase_ascii s
  let capitalize_ascii s = mapi (fun i c -> if i = 0 then Char.uppercase_ascii c else c) s
  let uncapitalize_ascii s = mapi (fun i c -> if i = 0 then Char.lowercase_ascii c else c) s

  (* Binary integers. Every target is little-endian. *)

  external get_uint16_le : T.t -> int -> int = "%string_get16"
  external get_uint32_le : T.t -> int -> int = "%string_get32"
  external get_int64_le : T.t -> int -> int64 = "%string_get64"
  external widen : int -> int64 = "%int64_of_int"
  external narrow : int64 -> int32 = "%int32_of_int64"
  external shift_left : int64 -> int64 -> int64 = "%int64_lsl"
  external logor : int64 -> int64 -> int64 = "%int64_or"

  let signed bits n = (n lsl (63 - bits)) asr (63 - bits)
  let get_uint8 s i = Char.code (get s i)
  let get_uint16_be s i = (get_uint8 s i lsl 8) lor get_uint8 s (i + 1)
  let get_uint32_be s i = (get_uint16_be s i lsl 16) lor get_uint16_be s (i + 2)
  let get_int8 s i = signed 8 (get_uint8 s i)
  let get_int16_le s i = signed 16 (get_uint16_le s i)
  let get_int16_be s i = signed 16 (get_uint16_be s i)
  let get_int32_le s i = narrow (widen (get_uint32_le s i))
  let get_int32_be s i = narrow (widen (get_uint32_be s i))
  let get_int64_be s i = logor (shift_left (widen (get_uint32_be s i)) 32L) (widen (get_uint32_be s (i + 4)))
  let get_uint16_ne s i = get_uint16_le s i
  let get_int16_ne = get_int16_le
  let get_int32_ne = get_int32_le
  let get_int64_ne s i = get_int64_le s i

  (* Unicode. An invalid sequence extends over its longest prefix that could have been valid. *)

  let get_utf_8_uchar s i =
    let rec continue size taken code low high =
      if taken = size then Uchar.utf_decode size (Uchar.unsafe_of_int code)
      else
        let byte = if i + taken < length s then get_uint8 s (i + taken) else 0 in
        if byte < low || byte > high then Uchar.utf_decode_invalid taken
        else continue size (taken + 1) ((code lsl 6) lor (byte land 0x3f)) 0x80 0xbf
    in
    let lead = get_uint8 s i in
    let start size = continue size 1 (lead land (0x7f lsr size)) in
    if lead < 0x80 then Uchar.utf_decode 1 (Uchar.unsafe_of_int lead)
    else if lead < 0xc2 || lead > 0xf4 then Uchar.utf_decode_invalid 1
    else if lead < 0xe0 then start 2 0x80 0xbf
    else if lead < 0xf0 then start 3 (if lead = 0xe0 then 0xa0 else 0x80) (if lead = 0xed then 0x9f else 0xbf)
    else start 4 (if lead = 0xf0 then 0x90 else 0x80) (if lead = 0xf4 then 0x8f else 0xbf)

  let get_utf_16 get_unit s i =
    let left = length s - i in
    if i < 0 || left < 1 then invalid_arg "index out of bounds";
    if left = 1 then Uchar.utf_decode_invalid 1
    else
      let high = get_unit s i in
      if high land 0xf800 <> 0xd800 then Uchar.utf_decode 2 (Uchar.unsafe_of_int high)
      else if high > 0xdbff then Uchar.utf_decode_invalid 2
      else if left < 4 then Uchar.utf_decode_invalid left
      else
        let low = get_unit s (i + 2) in
        if low land 0xfc00 <> 0xdc00 then Uchar.utf_decode_invalid 2
        else Uchar.utf_decode 4 (Uchar.unsafe_of_int (0x10000 + ((high land 0x3ff) lsl 10) + (low land 0x3ff)))

  let get_utf_16be_uchar s i = get_utf_16 get_uint16_be s i
  let get_utf_16le_uchar s i = get_utf_16 get_uint16_le s i

  let rec valid_from decode s i =
    i >= length s
    ||
    let decoded = decode s i in
    Uchar.utf_decode_is_valid decoded && valid_from decode s (i + Uchar.utf_decode_length decoded)

  let is_valid_utf_8 s = valid_from get_utf_8_uchar s 0
  let is_valid_utf_16be s = valid_from get_utf_16be_uchar s 0
  let is_valid_utf_16le s = valid_from get_utf_16le_uchar s 0
end

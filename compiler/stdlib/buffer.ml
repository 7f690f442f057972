type t = { mutable bytes : bytes; mutable used : int; initial_size : int }

let create size =
  let size = if size < 1 then 1 else size in
  { bytes = Bytes.create size; used = 0; initial_size = size }

let length b = b.used
let to_bytes b = Bytes.sub b.bytes 0 b.used
let contents b = Bytes.unsafe_to_string (to_bytes b)
let outside size start count = start < 0 || count < 0 || start > size - count

let sub b start count =
  if outside b.used start count then invalid_arg "Buffer.sub" else Bytes.sub_string b.bytes start count

let blit b from target onto count =
  if outside b.used from count || outside (Bytes.length target) onto count then invalid_arg "Buffer.blit";
  Bytes.unsafe_blit b.bytes from target onto count

let nth b i = if i < 0 || i >= b.used then invalid_arg "Buffer.nth" else Bytes.unsafe_get b.bytes i
let clear b = b.used <- 0

let reset b =
  b.used <- 0;
  b.bytes <- Bytes.create b.initial_size

let truncate b size = if size < 0 || size > b.used then invalid_arg "Buffer.truncate" else b.used <- size
let output_buffer out b = output out b.bytes 0 b.used

let[@inline never] grow b more =
  let bytes = Bytes.create (max (2 * Bytes.length b.bytes) (b.used + more)) in
  Bytes.unsafe_blit b.bytes 0 bytes 0 b.used;
  b.bytes <- bytes

(* Adds [count] unfilled bytes and gives where they start. *)
let[@inline] claim b count =
  let start = b.used in
  if count > Bytes.length b.bytes - start then grow b count;
  b.used <- start + count;
  start

let[@inline] add count store b x =
  let start = claim b count in
  store b.bytes start x

let add_char b c = add 1 Bytes.unsafe_set b c

let add_range b source from count =
  let start = claim b count in
  Bytes.unsafe_blit source from b.bytes start count

let add_bytes b source = add_range b source 0 (Bytes.length source)
let add_string b s = add_bytes b (Bytes.unsafe_of_string s)
let add_buffer b other = add_range b other.bytes 0 other.used

let add_checked name b source from count =
  if outside (Bytes.length source) from count then invalid_arg name else add_range b source from count

let add_subbytes b source from count = add_checked "Buffer.add_subbytes" b source from count
let add_substring b s from count = add_checked "Buffer.add_substring" b (Bytes.unsafe_of_string s) from count

let rec add_channel b source count =
  if count < 0 then invalid_arg "Buffer.add_channel";
  if count > 0 then begin
    if b.used = Bytes.length b.bytes then grow b 1;
    let got = input source b.bytes b.used (min count (Bytes.length b.bytes - b.used)) in
    if got = 0 then raise End_of_file;
    b.used <- b.used + got;
    add_channel b source (count - got)
  end

let add_substitute b f s =
  let size = Bytes.length (Bytes.unsafe_of_string s) in
  let at i = if i < size then Bytes.get (Bytes.unsafe_of_string s) i else '\000' in
  let substitute start stop = add_string b (f (Bytes.sub_string (Bytes.unsafe_of_string s) start (stop - start))) in
  let rec word_end i = match at i with 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' | '_' -> word_end (i + 1) | _ -> i in
  let rec closing left right depth i =
    if i >= size then None
    else if at i = right && depth = 0 then Some i
    else closing left right (if at i = left then depth + 1 else if at i = right then depth - 1 else depth) (i + 1)
  in
  let rec from i =
    if i < size then
      match (at i, at (i + 1)) with
      | '\\', '$' -> add_char b '$'; from (i + 2)
      | '$', (('(' | '{') as left) -> (
          match closing left (if left = '(' then ')' else '}') 0 (i + 2) with
          | Some stop -> substitute (i + 2) stop; from (stop + 1)
          | None -> add_char b '$'; from (i + 1))
      | '$', _ when word_end (i + 1) > i + 1 -> substitute (i + 1) (word_end (i + 1)); from (word_end (i + 1))
      | c, _ -> add_char b c; from (i + 1)
  in
  from 0

let add_utf_8_uchar b u = ignore (add (Uchar.utf_8_byte_length u) Bytes.set_utf_8_uchar b u)
let add_utf_16be_uchar b u = ignore (add (Uchar.utf_16_byte_length u) Bytes.set_utf_16be_uchar b u)
let add_utf_16le_uchar b u = ignore (add (Uchar.utf_16_byte_length u) Bytes.set_utf_16le_uchar b u)
let add_int8 b n = add 1 Bytes.set_int8 b n
let add_int16_le b n = add 2 Bytes.set_int16_le b n
let add_int16_be b n = add 2 Bytes.set_int16_be b n
let add_int32_le b n = add 4 Bytes.set_int32_le b n
let add_int32_be b n = add 4 Bytes.set_int32_be b n
let add_int64_le b n = add 8 Bytes.set_int64_le b n
let add_int64_be b n = add 8 Bytes.set_int64_be b n
let add_uint8 = add_int8
let add_int16_ne = add_int16_le
let add_uint16_ne = add_int16_le
let add_uint16_le = add_int16_le
let add_uint16_be = add_int16_be
let add_int32_ne = add_int32_le
let add_int64_ne = add_int64_le
let to_seqi b = Seq.unfold (fun i -> if i < b.used then Some ((i, nth b i), i + 1) else None) 0
let to_seq b = Seq.map snd (to_seqi b)
let add_seq b seq = Seq.iter (fun c -> add_char b c) seq

let of_seq seq =
  let b = create 32 in
  add_seq b seq;
  b

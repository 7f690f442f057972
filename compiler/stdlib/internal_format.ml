open Internal_parts

external length : string -> int = "%string_length"
external byte : string -> int -> char = "%string_unsafe_get"
external make : int -> char -> string = "string_make"
external blit : string -> int -> string -> int -> int -> unit = "string_blit"
external escape : string -> char -> string = "string_escape"
external format_integer : int -> int -> int -> int64 -> string = "format_integer"
external widen_int : int -> int64 = "%int64_of_int"
external widen_int32 : int32 -> int64 = "%int64_of_int32"
external widen_nativeint : nativeint -> int64 = "%int64_of_nativeint"

let[@inline] text sink s = sink.text s
let[@inline] flush sink = sink.flush ()
let[@inline] directive sink directive source = sink.directive directive source
let[@inline] call sink action = sink.call action
let[@inline] print_with sink printer x = sink.call (fun target -> printer target x)
let nothing _ = ()
let unprintable _ conversion = invalid_arg ("Printf: bad conversion %" ^ conversion)
let describe sink _ _ digest = sink.text digest
let substitute (Internal_format6 (print, _, _)) _ k = print k
let int style precision n = format_integer style precision 63 (widen_int n)
let int32 style precision n = format_integer style precision 32 (widen_int32 n)
let int64 style precision n = format_integer style precision 64 n
let nativeint style precision n = format_integer style precision 64 (widen_nativeint n)

external float : int -> int -> float -> string = "format_float"

let char c = make 1 c
let quoted_char c = "'" ^ escape (char c) '\'' ^ "'"
let quoted_string s = "\"" ^ escape s '"' ^ "\""

(* A string of [width] bytes, with [filler] inserted after the first [kept] bytes of [s]. *)
let[@inline never] pad width filler kept s =
  if length s >= width then s
  else begin
    let padded = make width filler and rest = length s - kept in
    blit s 0 padded 0 kept;
    blit s kept padded (width - rest) rest;
    padded
  end

let pad_after width s = pad (abs width) ' ' (length s) s
let pad_before width s = if width < 0 then pad_after width s else pad width ' ' 0 s

let pad_zeros width s =
  let has_base = length s > 1 && (byte s 1 = 'x' || byte s 1 = 'X') in
  let prefix = if s = "" then 0 else match byte s 0 with '+' | '-' | ' ' -> 1 | '0' when has_base -> 2 | _ -> 0 in
  if width < 0 then pad_after width s else pad width '0' prefix s

let[@inline never] join_reversed pieces =
  let rec total sum = function [] -> sum | piece :: rest -> total (sum + length piece) rest in
  let rec fill joined stop = function
    | [] -> joined
    | piece :: rest ->
        blit piece 0 joined (stop - length piece) (length piece);
        fill joined (stop - length piece) rest
  in
  let size = total 0 pieces in
  fill (make size ' ') size pieces

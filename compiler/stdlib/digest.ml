type t = string

external string : string -> t = "md5"

let compare = String.compare
let equal = String.equal
let bytes b = string (Bytes.unsafe_to_string b)

let substring s start count =
  if start < 0 || count < 0 || start > String.length s - count then invalid_arg "Digest.substring";
  string (String.sub s start count)

let subbytes b start count = substring (Bytes.unsafe_to_string b) start count
let channel source count = string (if count < 0 then In_channel.input_all source else really_input_string source count)
let file name = In_channel.with_open_bin name (fun source -> channel source (-1))
let output = output_string
let input source = really_input_string source 16

let to_hex digest =
  if String.length digest <> 16 then invalid_arg "Digest.to_hex";
  String.init 32 (fun i -> "0123456789abcdef".[(Char.code digest.[i / 2] lsr (4 * (1 - (i mod 2)))) land 15])

let of_hex hex =
  let digit i =
    match String.index_opt "0123456789abcdef" (Char.lowercase_ascii hex.[i]) with
    | Some n -> n
    | None -> invalid_arg "Digest.of_hex"
  in
  if String.length hex <> 32 then invalid_arg "Digest.of_hex";
  String.init 16 (fun i -> Char.chr ((16 * digit (2 * i)) + digit ((2 * i) + 1)))

let from_hex = of_hex

type t = out_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock

external isatty : t -> bool = "channel_is_terminal"
external is_buffered : t -> bool = "channel_is_buffered"
external set_buffering : t -> bool -> unit = "channel_set_buffered"

let stdout = stdout
let stderr = stderr
let open_bin = open_out_bin
let open_text = open_out
let open_gen = open_out_gen
let close = close_out
let close_noerr = close_out_noerr
let using out f = Fun.protect ~finally:(fun () -> close_noerr out) (fun () -> f out)
let with_open_bin name f = using (open_bin name) f
let with_open_text = with_open_bin
let with_open_gen flags permissions name f = using (open_gen flags permissions name) f
let output_char = output_char
let output_byte = output_byte
let output_string = output_string
let output_bytes = output_bytes
let output = output
let output_substring = output_substring
let flush = flush
let flush_all = flush_all
let seek = LargeFile.seek_out
let pos = LargeFile.pos_out
let length = LargeFile.out_channel_length
let set_binary_mode = set_binary_mode_out
let is_binary_mode (_ : t) = true

let set_buffered out buffered =
  if not buffered then flush out;
  set_buffering out buffered

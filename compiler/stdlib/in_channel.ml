type t = in_channel

type open_flag = Stdlib.open_flag =
  | Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl
  | Open_binary | Open_text | Open_nonblock

external isatty : t -> bool = "channel_is_terminal"

let stdin = stdin
let open_bin = open_in_bin
let open_text = open_in
let open_gen = open_in_gen
let close = close_in
let close_noerr = close_in_noerr
let using source f = Fun.protect ~finally:(fun () -> close_noerr source) (fun () -> f source)
let with_open_bin name f = using (open_bin name) f
let with_open_text = with_open_bin
let with_open_gen flags permissions name f = using (open_gen flags permissions name) f
let[@inline] optional read source = match read source with x -> Some x | exception End_of_file -> None
let input_char source = optional input_char source
let input_byte source = optional input_byte source
let input_line source = optional input_line source
let input = input
let really_input source b start count = optional (fun source -> really_input source b start count) source
let really_input_string source count = optional (fun source -> really_input_string source count) source

let rec fold_lines f acc source =
  match input_line source with None -> acc | Some line -> fold_lines f (f acc line) source

let input_lines source = List.rev (fold_lines (fun lines line -> line :: lines) [] source)

let input_all source =
  let all = Buffer.create 65536 in
  (try Buffer.add_channel all source max_int with End_of_file -> ());
  Buffer.contents all

let seek = LargeFile.seek_in
let pos = LargeFile.pos_in
let length = LargeFile.in_channel_length
let set_binary_mode = set_binary_mode_in
let is_binary_mode (_ : t) = true

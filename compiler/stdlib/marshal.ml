open Internal_marshal

type extern_flags = No_sharing | Closures | Compat_32

let to_string value flags = write "output_value" value (not (List.memq No_sharing flags))
let to_bytes value flags = Bytes.unsafe_of_string (to_string value flags)
let to_channel out value flags = output_string out (to_string value flags)

let to_buffer buffer start room value flags =
  if start < 0 || room < 0 || start > Bytes.length buffer - room then
    invalid_arg "Marshal.to_buffer: substring out of bounds";
  let text = to_string value flags in
  let length = String.length text in
  if length > room then failwith "Marshal.to_buffer: buffer overflow";
  Bytes.blit_string text 0 buffer start length;
  length

let from_channel = input_value
let header_size = header_size

let data_size buffer start =
  if start < 0 || start > Bytes.length buffer - header_size then invalid_arg "Marshal.data_size";
  body_size "Marshal.data_size" (Bytes.unsafe_to_string buffer) start

let total_size buffer start = header_size + data_size buffer start

let from_string text start =
  let caller = "Marshal.from_bytes" and room = String.length text - start - header_size in
  if start < 0 || start > String.length text then invalid_arg caller;
  if room < 0 || room < body_size caller text start then invalid_arg (caller ^ ": the data is truncated");
  read caller text start

let from_bytes buffer start = from_string (Bytes.unsafe_to_string buffer) start

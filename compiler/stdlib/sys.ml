external arguments : unit -> string array = "arguments"
external own_path : unit -> string = "executable_name"
external getenv_opt : string -> string option = "getenv"
external time : unit -> float = "processor_time"
external opaque_identity : 'a -> 'a = "%opaque"
external error_message : int -> string = "error_message"
external file_type : string -> int = "file_type"
external remove_file : string -> bool -> int = "remove_file"
external rename_file : string -> string -> int = "rename_file"
external make_directory : string -> int -> int = "make_directory"
external change_directory : string -> int = "change_directory"
external current_directory : unit -> (string, int) result = "current_directory"
external read_directory : string -> (string list, int) result = "read_directory"
external run_command : string -> int = "run_command"

let argv = arguments ()
let executable_name = own_path ()
let getenv name = match getenv_opt name with Some value -> value | None -> raise Not_found
let fail prefix status = raise (Sys_error (prefix ^ error_message status))
let checked name status = if status < 0 then fail (name ^ ": ") status else status
let file_exists name = file_type name >= 0
let is_directory name = checked name (file_type name) = 4
let is_regular_file name = checked name (file_type name) = 8
let remove name = ignore (checked name (remove_file name false))
let rmdir name = ignore (checked name (remove_file name true))
let mkdir name permissions = ignore (checked name (make_directory name permissions))
let chdir name = ignore (checked name (change_directory name))
let command line = checked line (run_command line)
let rename from onto = match rename_file from onto with 0 -> () | status -> fail "" status
let getcwd () = match current_directory () with Ok path -> path | Error status -> fail "" status

let readdir name =
  match read_directory name with Ok names -> Array.of_list (List.rev names) | Error status -> fail (name ^ ": ") status

type backend_type = Native | Bytecode | Other of string

let backend_type = Native
let interactive = ref false
let os_type = "Unix"
let unix = true
let win32 = false
let cygwin = false
let word_size = 64
let int_size = 63
let big_endian = false
let max_string_length = 144115188075855863
let max_array_length = 18014398509481983
let max_floatarray_length = max_array_length

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

let ocaml_version = "5.3.0"
let ocaml_release = { major = 5; minor = 3; patchlevel = 0; extra = None }
let development_version = false

exception Break

(** The process and its files. *)

val argv : string array
val executable_name : string
val file_exists : string -> bool
val is_directory : string -> bool
val is_regular_file : string -> bool
val remove : string -> unit
val rename : string -> string -> unit
val getenv : string -> string
external getenv_opt : string -> string option = "getenv"
val command : string -> int
external time : unit -> float = "processor_time"
val chdir : string -> unit
val mkdir : string -> int -> unit
val rmdir : string -> unit
val getcwd : unit -> string
val readdir : string -> string array
val interactive : bool ref
val os_type : string

type backend_type = Native | Bytecode | Other of string

val backend_type : backend_type
val unix : bool
val win32 : bool
val cygwin : bool
val word_size : int
val int_size : int
val big_endian : bool
val max_string_length : int
val max_array_length : int
val max_floatarray_length : int

exception Break

val ocaml_version : string
val development_version : bool

type extra_prefix = Plus | Tilde
type extra_info = extra_prefix * string
type ocaml_release_info = { major : int; minor : int; patchlevel : int; extra : extra_info option }

val ocaml_release : ocaml_release_info
external opaque_identity : 'a -> 'a = "%opaque"

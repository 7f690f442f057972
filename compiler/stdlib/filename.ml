external random_seed : unit -> int = "random_seed"

let current_dir_name = "."
let parent_dir_name = ".."
let dir_sep = "/"
let null = "/dev/null"
let concat dir name = if dir = "" || String.ends_with ~suffix:"/" dir then dir ^ name else dir ^ "/" ^ name
let is_relative path = not (String.starts_with ~prefix:"/" path)
let is_implicit path = not (List.exists (fun prefix -> String.starts_with ~prefix path) [ "/"; "./"; "../" ])
let check_suffix path suffix = String.ends_with ~suffix path
let without path suffix = String.sub path 0 (String.length path - String.length suffix)
let chop_suffix_opt ~suffix path = if check_suffix path suffix then Some (without path suffix) else None

let chop_suffix path suffix =
  if check_suffix path suffix then without path suffix else invalid_arg "Filename.chop_suffix"

(* The start of the run of bytes that satisfy [p] and end at [stop]. *)
let rec run_start p path stop = if stop > 0 && p path.[stop - 1] then run_start p path (stop - 1) else stop
let skip_slashes = run_start (fun c -> c = '/')
let skip_name = run_start (fun c -> c <> '/')

let extension path =
  let size = String.length path in
  let dot = run_start (fun c -> c <> '.' && c <> '/') path size - 1 in
  (* Dots at the start of a name are part of it. *)
  let stem_end = if dot < 0 || path.[dot] = '/' then 0 else run_start (fun c -> c = '.') path dot in
  if stem_end = 0 || path.[stem_end - 1] = '/' then "" else String.sub path dot (size - dot)

let remove_extension path = without path (extension path)
let chop_extension path = if extension path = "" then invalid_arg "Filename.chop_extension" else remove_extension path

let basename path =
  match skip_slashes path (String.length path) with
  | 0 -> if path = "" then "." else "/"
  | stop -> String.sub path (skip_name path stop) (stop - skip_name path stop)

let dirname path =
  match skip_slashes path (skip_name path (skip_slashes path (String.length path))) with
  | 0 -> if is_relative path then "." else "/"
  | stop -> String.sub path 0 stop

let quote s = "'" ^ String.concat "'\\''" (String.split_on_char '\'' s) ^ "'"

let quote_command command ?stdin ?stdout ?stderr args =
  let redirect operator = function None -> "" | Some file -> operator ^ quote file in
  String.concat " " (List.map quote (command :: args))
  ^ redirect " <" stdin ^ redirect " >" stdout
  ^ if stderr <> None && stderr = stdout then " 2>&1" else redirect " 2>" stderr

let chosen_temp_dir : string option ref = ref None
let set_temp_dir_name dir = chosen_temp_dir := Some dir

let get_temp_dir_name () =
  match (!chosen_temp_dir, Sys.getenv_opt "TMPDIR") with Some dir, _ | None, Some dir -> dir | None, None -> "/tmp"

(* Tries random names until [create], which fails if the name exists, succeeds. *)
let create_unique create dir prefix suffix =
  let rec attempt remaining =
    let path = concat dir (prefix ^ Internal_format.int (Char.code 'x') 6 (random_seed () land 0xffffff) ^ suffix) in
    try (path, create path) with Sys_error _ when remaining > 0 -> attempt (remaining - 1)
  in
  attempt 20

let open_temp_file ?(mode = [ Open_text ]) ?(perms = 0o600) ?(temp_dir = get_temp_dir_name ()) prefix suffix =
  create_unique (open_out_gen (Open_wronly :: Open_creat :: Open_excl :: mode) perms) temp_dir prefix suffix

let temp_file ?temp_dir prefix suffix =
  let path, out = open_temp_file ?temp_dir prefix suffix in
  close_out out;
  path

let temp_dir ?(temp_dir = get_temp_dir_name ()) ?(perms = 0o700) prefix suffix =
  fst (create_unique (fun path -> Sys.mkdir path perms) temp_dir prefix suffix)

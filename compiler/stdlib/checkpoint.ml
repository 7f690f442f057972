external sync_file : string -> int = "sync_file"
external error_message : int -> string = "error_message"

let replace (path : string) (contents : string) : unit =
  (* Renaming over a device would destroy it. *)
  if Sys.file_exists path && not (Sys.is_regular_file path) then raise (Sys_error "not a regular file");
  let folder = Filename.dirname path in
  let temporary, out = Filename.open_temp_file ~perms:0o666 ~temp_dir:folder (Filename.basename path ^ ".") ".tmp" in
  try
    output_string out contents;
    close_out out;
    let status = sync_file temporary in
    if status < 0 then raise (Sys_error (error_message status));
    Sys.rename temporary path;
    (* This makes the renaming durable, on the file systems that can sync a folder. *)
    ignore (sync_file folder)
  with error ->
    close_out_noerr out;
    (try Sys.remove temporary with Sys_error _ -> ());
    raise error

let save path value =
  let contents = Internal_marshal.write "Checkpoint.save" value true in
  try replace path contents with Sys_error reason -> raise (Sys_error (path ^ ": " ^ reason))

let load path =
  let caller = "Checkpoint.load: " ^ path and source = open_in_bin path in
  let whole_file () : string =
    match Internal_marshal.take caller source with
    | exception End_of_file -> failwith (caller ^ ": the file is empty")
    | exception Sys_error reason -> raise (Sys_error (path ^ ": " ^ reason))
    | contents when input source (Bytes.create 1) 0 1 = 0 -> contents
    | _ -> failwith (caller ^ ": the data is damaged (more bytes follow it)")
  in
  Internal_marshal.read caller (Fun.protect whole_file ~finally:(fun () -> close_in_noerr source)) 0

(** Saving a value, such as a continuation, for another process or another processor to load. *)

(** Replaces the file in one step, once the new contents are on disk: a crash or a full disk leaves
    the previous checkpoint whole. Raises [Sys_error] if it cannot write, and [Invalid_argument] if
    the value holds an open channel that is not a top-level value. *)
val save : string -> 'a -> unit

(** Raises [Sys_error] if it cannot read, and [Failure] with the reason if the file is bad. The
    value's type is not checked, so the file must come from a trusted source. *)
val load : string -> 'a

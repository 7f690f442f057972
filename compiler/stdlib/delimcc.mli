(** Multi-prompt delimited control, with the interface of Kiselyov's delimcc.

    An operator whose prompt is not on the stack raises [Failure "No prompt was set"]. *)

type 'a prompt
type ('a, 'b) subcont

val new_prompt : unit -> 'a prompt
val push_prompt : 'a prompt -> (unit -> 'a) -> 'a

(** Removes the continuation up to and including the prompt, and gives it without the prompt. *)
val take_subcont : 'b prompt -> (('a, 'b) subcont -> unit -> 'b) -> 'a

(** Restores a continuation and runs the thunk inside it. *)
val push_subcont : ('a, 'b) subcont -> (unit -> 'a) -> 'b

(** As [push_subcont], under the prompt that the continuation was taken to. *)
val push_delim_subcont : ('a, 'b) subcont -> (unit -> 'a) -> 'b

(** Returns from the prompt, copying nothing. *)
val abort : 'a prompt -> 'a -> 'b

val is_prompt_set : 'a prompt -> bool
val shift : 'a prompt -> (('b -> 'a) -> 'a) -> 'b
val shift0 : 'a prompt -> (('b -> 'a) -> 'a) -> 'b
val control : 'a prompt -> (('b -> 'a) -> 'a) -> 'b
val control0 : 'a prompt -> (('b -> 'a) -> 'a) -> 'b

(** Prints a title and the prompts on the stack, outermost first, to standard error. *)
val debug_status : string -> unit

(** Writes a value that may hold continuations, for [Marshal.from_channel] to read. *)
val output_delim_value : out_channel -> 'a -> unit

(** These do nothing: top-level values are always saved by name. *)

val init_global_closure : 'a -> unit
val register_global_closure : 'a -> unit

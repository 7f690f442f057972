(* What shiftc adds to OCaml, so that OCaml can type-check programs that it cannot run. Answer types are free. *)

val shift : (('a -> 'b) -> 'c) -> 'a
val control : (('a -> 'b) -> 'c) -> 'a
val shift0 : (('a -> 'b) -> 'c) -> 'a
val control0 : (('a -> 'b) -> 'c) -> 'a
val reset : (unit -> 'a) -> 'b
val prompt : (unit -> 'a) -> 'b
val reset0 : (unit -> 'a) -> 'b
val prompt0 : (unit -> 'a) -> 'b

module Delimcc : sig
  type 'a prompt
  type ('a, 'b) subcont

  val new_prompt : unit -> 'a prompt
  val push_prompt : 'a prompt -> (unit -> 'a) -> 'a
  val take_subcont : 'b prompt -> (('a, 'b) subcont -> unit -> 'b) -> 'a
  val push_subcont : ('a, 'b) subcont -> (unit -> 'a) -> 'b
  val push_delim_subcont : ('a, 'b) subcont -> (unit -> 'a) -> 'b
  val abort : 'a prompt -> 'a -> 'b
  val is_prompt_set : 'a prompt -> bool
  val shift : 'a prompt -> (('b -> 'a) -> 'a) -> 'b
  val shift0 : 'a prompt -> (('b -> 'a) -> 'a) -> 'b
  val control : 'a prompt -> (('b -> 'a) -> 'a) -> 'b
  val control0 : 'a prompt -> (('b -> 'a) -> 'a) -> 'b
  val debug_status : string -> unit
  val output_delim_value : out_channel -> 'a -> unit
  val init_global_closure : 'a -> unit
  val register_global_closure : 'a -> unit
end

module Checkpoint : sig
  val save : string -> 'a -> unit
  val load : string -> 'a
end

module Multicont : sig
  module Deep : sig
    type ('a, 'b) resumption

    val promote : ('a, 'b) Effect.Deep.continuation -> ('a, 'b) resumption
    val resume : ('a, 'b) resumption -> 'a -> 'b
    val abort : ('a, 'b) resumption -> exn -> 'b
    val clone_continuation : ('a, 'b) Effect.Deep.continuation -> ('a, 'b) Effect.Deep.continuation
    val drop_continuation : ('a, 'b) Effect.Deep.continuation -> unit
  end

  module Shallow : sig
    type ('a, 'b) resumption

    val promote : ('a, 'b) Effect.Shallow.continuation -> ('a, 'b) resumption
    val resume_with : ('c, 'a) resumption -> 'c -> ('a, 'b) Effect.Shallow.handler -> 'b
    val abort_with : ('c, 'a) resumption -> exn -> ('a, 'b) Effect.Shallow.handler -> 'b
    val clone_continuation : ('a, 'b) Effect.Shallow.continuation -> ('a, 'b) Effect.Shallow.continuation
    val drop_continuation : ('a, 'b) Effect.Shallow.continuation -> unit
  end
end

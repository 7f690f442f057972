(** Multi-shot continuations for effect handlers, with the interface of the multicont library.
    Frames are shared, so a clone takes constant time. *)

module Deep : sig
  type ('a, 'b) resumption

  (** Spends a continuation, and gives a resumption that can be used any number of times. *)
  val promote : ('a, 'b) Effect.Deep.continuation -> ('a, 'b) resumption

  val resume : ('a, 'b) resumption -> 'a -> 'b
  val abort : ('a, 'b) resumption -> exn -> 'b
  val clone_continuation : ('a, 'b) Effect.Deep.continuation -> ('a, 'b) Effect.Deep.continuation

  (** Spends a continuation without running it. *)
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

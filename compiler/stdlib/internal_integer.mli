(** What [Int32], [Int64] and [Nativeint] share. Each operation goes through [int64]. *)

module Make (Width : sig
  type t

  val name : string
  val bits : int

  (** Extends the sign. *)
  val widen : t -> int64

  (** Keeps the low [bits]. *)
  val narrow : int64 -> t
end) : sig
  val neg : Width.t -> Width.t
  val add : Width.t -> Width.t -> Width.t
  val sub : Width.t -> Width.t -> Width.t
  val mul : Width.t -> Width.t -> Width.t
  val div : Width.t -> Width.t -> Width.t
  val rem : Width.t -> Width.t -> Width.t
  val succ : Width.t -> Width.t
  val pred : Width.t -> Width.t
  val abs : Width.t -> Width.t
  val logand : Width.t -> Width.t -> Width.t
  val logor : Width.t -> Width.t -> Width.t
  val logxor : Width.t -> Width.t -> Width.t
  val lognot : Width.t -> Width.t
  val shift_left : Width.t -> int -> Width.t
  val shift_right : Width.t -> int -> Width.t
  val shift_right_logical : Width.t -> int -> Width.t
  val of_int : int -> Width.t
  val to_int : Width.t -> int
  val of_float : float -> Width.t
  val to_float : Width.t -> float
  val equal : Width.t -> Width.t -> bool
  val unsigned_compare : Width.t -> Width.t -> int
  val compare : Width.t -> Width.t -> int
  val min : Width.t -> Width.t -> Width.t
  val max : Width.t -> Width.t -> Width.t
  val unsigned_to_int : Width.t -> int option
  val unsigned_div : Width.t -> Width.t -> Width.t
  val unsigned_rem : Width.t -> Width.t -> Width.t
  val of_string_opt : string -> Width.t option
  val of_string : string -> Width.t
  val to_string : Width.t -> string
  val seeded_hash : int -> Width.t -> int
  val hash : Width.t -> int
end

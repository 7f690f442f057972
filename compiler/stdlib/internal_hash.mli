(** The generic hash, apart from [Hashtbl] so that small modules need not load it. *)

(** [bounded meaningful total seed x] *)
val bounded : int -> int -> int -> 'a -> int

val seeded : int -> 'a -> int
val unseeded : 'a -> int

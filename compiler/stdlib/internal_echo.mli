(** Prints phrases and values as a toplevel does, for [--echo]. The compiler builds a function to
    [view] for each type out of these. *)

(** The outermost layer of a value. *)
type view

type part = unit -> view

val int : int -> view
val int32 : int32 -> view
val int64 : int64 -> view
val nativeint : nativeint -> view
val float : float -> view
val char : char -> view
val string : string -> view
val bytes : bytes -> view
val list : ('a -> view) -> 'a list -> view
val array : ('a -> view) -> 'a array -> view
val lazy_t : ('a -> view) -> 'a lazy_t -> view

(** The same text for every value. *)
val opaque : string -> 'a -> view

val constructor : string -> part list -> view
val tuple : part list -> view
val record : (string * part) list -> view

(** A value of any extensible type. *)
val extension : exn -> view

(** Tells [extension] how to view the values of the constructor with this identity. *)
val register : 'identity -> (exn -> view) -> unit

(** Prints a box of text in which the bytes 1 to 8 are boxes and breaks, and 9 stands for the value. *)
val phrase : string -> part -> unit

(** The four control operators and their delimiter, in scope in every program.

    ML types cannot follow answer types, so these leave them free. A program that uses an operator
    is compiled with run-time checks unless its answer types can be proved. *)

(** [shift f] gives [f] the continuation up to the nearest delimiter, with a delimiter of its own. *)
val shift : (('a -> 'b) -> 'c) -> 'a

(** As [shift], but the continuation has no delimiter of its own. *)
val control : (('a -> 'b) -> 'c) -> 'a

(** As [shift], but [f] runs outside the delimiter. *)
val shift0 : (('a -> 'b) -> 'c) -> 'a

(** As [control], but [f] runs outside the delimiter. *)
val control0 : (('a -> 'b) -> 'c) -> 'a

(** The delimiter. The other three names mean the same. *)
val reset : (unit -> 'a) -> 'b

val prompt : (unit -> 'a) -> 'b
val reset0 : (unit -> 'a) -> 'b
val prompt0 : (unit -> 'a) -> 'b

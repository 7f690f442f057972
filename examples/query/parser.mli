(** Reads clauses and queries. *)

type t

(** A line number and a message. *)
exception Error of int * string

val create : (unit -> Lexer.stream) -> t

(** The term before the next full stop, with its named variables; [None] at the end of the input. *)
val sentence : t -> (Term.t * (string * Term.t) list) option

(** Skips the rest of a sentence that had an error. *)
val recover : t -> unit

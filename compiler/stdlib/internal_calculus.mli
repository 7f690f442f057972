(** The values and operations of the untyped calculus, which [.lam] programs are translated to.

    An operation that goes wrong prints its [position] and the reason, and exits with status 2. *)

type value

(** [file:line:column] *)
type position = string

(** Runs a program and prints its value. *)
val run : (unit -> value) -> unit

val apply : position -> value -> value -> value
val boolean : bool -> value
val is_true : position -> value -> bool

(** {1 Operators} *)

val add : position -> value -> value -> value
val subtract : position -> value -> value -> value
val multiply : position -> value -> value -> value
val divide : position -> value -> value -> value
val modulo : position -> value -> value -> value
val concatenate : position -> value -> value -> value
val equal : position -> value -> value -> bool
val not_equal : position -> value -> value -> bool
val less : position -> value -> value -> bool
val less_equal : position -> value -> value -> bool
val greater : position -> value -> value -> bool
val greater_equal : position -> value -> value -> bool

(** {1 Control} *)

val reset : (unit -> value) -> value
val shift : position -> ((value -> value) -> value) -> value
val control : position -> ((value -> value) -> value) -> value
val shift0 : position -> ((value -> value) -> value) -> value
val control0 : position -> ((value -> value) -> value) -> value

(** [catch body handler] is [try body with handler], and [throw] is [raise]. *)
val catch : (unit -> value) -> (unit -> value) -> value

val throw : position -> value
val new_prompt : unit -> value
val push_prompt : position -> value -> (unit -> value) -> value
val take_subcont : position -> value -> value -> value
val push_subcont : position -> value -> (unit -> value) -> value

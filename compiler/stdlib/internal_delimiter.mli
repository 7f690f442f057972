(** The machine's control primitives, on which every control operator is built.

    Those that edit the stack act on the continuation of the function that holds them: use them
    only in tail context, outside any [try]. They do not preserve types. *)

(** A delimiter on the stack, valid until the next edit. *)
type position

(** What [take] gives: frames, with any delimiters among them. *)
type frames

external find : 'prompt -> position = "%find"
external is_top : position -> bool = "%is_top"
external data : position -> 'a = "%data"
external push : 'prompt -> 'data -> unit = "%push"
external leave : unit -> 'data = "%leave"
external take : position -> frames = "%take"
external cut : position -> unit = "%cut"
external reinstate : frames -> unit = "%reinstate"

(** Returns a value to a continuation that has been replaced. *)
external answer : 'a -> 'b = "%identity"

(** The prompt of [reset]. *)
val untagged : int

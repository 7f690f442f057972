type position

type frames

external find : 'prompt -> position = "%find"
external is_top : position -> bool = "%is_top"
external data : position -> 'a = "%data"
external push : 'prompt -> 'data -> unit = "%push"
external leave : unit -> 'data = "%leave"
external take : position -> frames = "%take"
external cut : position -> unit = "%cut"
external reinstate : frames -> unit = "%reinstate"

external answer : 'a -> 'b = "%identity"

(* `prompt::RESET` in the runtime. *)
let untagged = 0

(** Depth-first search in direct style. All but [each] and [exists] must be called within one of those two. *)

(** Runs the function to its end once for every way of making its choices. *)
val each : (unit -> unit) -> unit

(** Whether the function can reach its end. What it changed on the way is undone. *)
val exists : (unit -> unit) -> bool

(** Returns once for each option, in order. *)
val choose : 'a list -> 'a

(** Goes back to the latest choice that has options left. *)
val fail : unit -> 'a

val require : bool -> unit

(** Registers how to undo a change to mutable state. *)
val on_backtrack : (unit -> unit) -> unit

(** A point in the search that [cut] can commit to. *)
type barrier

val barrier : unit -> barrier

(** Discards the remaining options of every choice made since the barrier. *)
val cut : barrier -> unit

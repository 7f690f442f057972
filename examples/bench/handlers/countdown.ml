(* test: args 500 *)
(* Counts down to 0, reading and writing the counter through effects. *)
open Effect
open Effect.Deep

type _ Effect.t += Get : int Effect.t | Set : int -> unit Effect.t

let rec countdown () : int =
  let i = perform Get in
  if i = 0 then i
  else begin
    perform (Set (i - 1));
    countdown ()
  end

let run (n : int) : int =
  let state = ref n in
  try countdown () with
  | effect Get, k -> continue k !state
  | effect Set i, k ->
    state := i;
    continue k ()

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

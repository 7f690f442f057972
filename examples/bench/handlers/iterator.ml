(* test: args 500 *)
(* Emits 0 to n; the handler adds each number and resumes. *)
open Effect
open Effect.Deep

type _ Effect.t += Emit : int -> unit Effect.t

let range (first : int) (last : int) : unit =
  for i = first to last do
    perform (Emit i)
  done

let run (n : int) : int =
  let sum = ref 0 in
  match range 0 n with
  | () -> !sum
  | effect Emit i, k ->
    sum := !sum + i;
    continue k ()

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

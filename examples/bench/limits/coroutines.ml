(* test: from racket; args 100 50 *)
(* Two coroutines take n turns each, on top of as many unrelated frames as the second argument says. *)
open Delimcc

type state = Done | Paused of int * (unit, state) subcont

let p : state prompt = new_prompt ()

let coroutine (n : int) () : state =
  for i = 1 to n do
    take_subcont p (fun k () -> Paused (i, k))
  done;
  Done

let rec alternate (total : int) (current : state) (other : state) : int =
  match current with
  | Done -> total
  | Paused (value, k) -> alternate (total + value) other (push_delim_subcont k ignore)

let rec beneath (depth : int) (work : unit -> int) : int =
  if depth = 0 then work () else Sys.opaque_identity (beneath (depth - 1) work + 1) - 1

let () =
  let start () = push_prompt p (coroutine (int_of_string Sys.argv.(1))) in
  Printf.printf "%d\n" (beneath (int_of_string Sys.argv.(2)) (fun () -> alternate 0 (start ()) (start ())))

(* test: from racket; args 200 prompt *)
(* The task of section 5 of Kiselyov's delimcc paper pauses n times. The heap must stay flat whether it is
   resumed by push_delim_subcont ("delim") or by push_prompt with push_subcont ("prompt"). *)
open Delimcc

type state = Done | Paused of (unit, state) subcont

let p : state prompt = new_prompt ()

let task (n : int) () : state =
  for _ = 1 to n do
    take_subcont p (fun k () -> Paused k)
  done;
  Done

let rec schedule (resume : (unit, state) subcont -> state) (switches : int) : state -> int = function
  | Done -> switches
  | Paused k -> schedule resume (switches + 1) (resume k)

let () =
  let resume =
    if Sys.argv.(2) = "delim" then fun k -> push_delim_subcont k ignore
    else fun k -> push_prompt p (fun () -> push_subcont k ignore) in
  Printf.printf "%d\n" (schedule resume 0 (push_prompt p (task (int_of_string Sys.argv.(1)))))

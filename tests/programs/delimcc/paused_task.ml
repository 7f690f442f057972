(* test: from racket; env SHIFTC_STACK=1M *)
open Delimcc
type state = Done | Pause of (unit, state) subcont
let p = new_prompt ()
let task () = for _ = 1 to 1000 do take_subcont p (fun k () -> Pause k) done; Done
let rec schedule resume n = function Done -> n | Pause k -> schedule resume (n + 1) (resume k)
let () =
  print_int (schedule (fun k -> push_delim_subcont k ignore) 0 (push_prompt p task));
  print_int (schedule (fun k -> push_prompt p (fun () -> push_subcont k ignore)) 0 (push_prompt p task))

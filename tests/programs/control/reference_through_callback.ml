(* test: from racket *)
let[@inline never] count f = let calls = ref 0 in f (); incr calls; f (); incr calls; !calls
let () =
  print_int (count ignore);
  reset (fun () -> Printf.printf " %d" (count (fun () -> shift (fun k -> k (); k ()))))

(* test: from racket *)
let () = reset (fun () ->
  let count = ref 0 and a = [| 0 |] and total = ref 0. in
  shift (fun k -> k (); k (); k ());
  incr count; a.(0) <- a.(0) + 2; total := !total +. 0.5;
  Printf.printf "%d %d %.1f\n" !count a.(0) !total)

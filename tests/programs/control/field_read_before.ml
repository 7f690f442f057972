(* test: from racket *)
type r = { mutable v : int }
let () = reset (fun () ->
  let r = { v = 1 } in
  let before = r.v in
  shift (fun k -> k (); r.v <- 50; k ());
  Printf.printf "%d %d\n" before r.v;
  r.v <- r.v + 1)

(* Closures and blocks keep their identity through inlining, specialisation and unboxing. *)
let listeners = ref []
let fire n = List.iter (fun f -> f n) !listeners

let once name =
  let rec listener n =
    Printf.printf "%s %d\n" name n;
    listeners := List.filter (fun other -> other != listener) !listeners
  in
  listeners := listener :: !listeners

let rec ping_pong n name =
  let rec ping m = if m > 0 then pong (m - 1) else print_endline name and pong m = ping m in
  if n = 0 then (ping, List.memq ping [ pong; ping ]) else ping_pong (n - 1) name

let rec last (pair : int * int) n = if n = 0 then pair else (ignore (Sys.opaque_identity (fst pair)); last pair (n - 1))
let[@inline never] choose c a b = let p = if c then a else b in if fst p > 0 then p else a

let () =
  once (String.make 1 'a'); once (String.make 1 'b');
  fire 1; fire 2;
  let ping, found = ping_pong 2 (String.make 2 'p') in
  ping 5;
  let p = (Sys.opaque_identity 1, 2) and q = (Sys.opaque_identity 3, 4) in
  Printf.printf "%b %b %b %b\n" found (last p 3 == p) (choose false p q == q) (choose true p q == q)

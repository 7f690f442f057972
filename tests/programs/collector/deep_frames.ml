let rec build n = if n = 0 then (Gc.full_major (); []) else let here = (n, float n) in let rest = build (n - 1) in here :: rest
let rec wave n = if n = 0 then 0 else let r = Sys.opaque_identity (ref n) in let below = wave (n - 1) in below + !r + List.length (build (n mod 2))
let () = Printf.printf "%g %d\n" (List.fold_left (fun s (a, b) -> s +. float a +. b) 0. (build 1000)) (wave 30)

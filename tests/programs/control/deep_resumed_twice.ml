(* test: from racket *)
let rec build n = if n = 0 then shift (fun k -> let a = k [] in Gc.full_major (); a @ k [1.5]) else let here = float n in here :: build (n - 1)
let () = let l = reset (fun () -> build 400) in Printf.printf "%d %.1f\n" (List.length l) (List.fold_left ( +. ) 0. l)

(* test: from racket *)
let ask i = shift (fun k -> k (i * i))
let () =
  reset (fun () -> Array.iter print_int (Array.init 5 ask));
  reset (fun () -> Array.iter (Printf.printf " %.1f") (Array.map (fun n -> float (ask n)) [| 1; 2 |]));
  reset (fun () -> Printf.printf " %d" (Array.fold_left (fun s x -> shift (fun k -> k s; k (s + x))) 0 [| 1; 2 |]));
  reset (fun () -> let a = Array.init 3 (fun i -> if i = 1 then shift (fun k -> k 7; k 8) else i) in print_string " "; Array.iter print_int a)

(* test: from racket *)
let rec walk = function
  | [] -> shift (fun _ -> [])
  | x :: rest -> x :: shift (fun k -> k [] :: reset (fun () -> k (walk rest)))
let () = List.iter (fun l -> List.iter print_int l; print_newline ()) (reset (fun () -> walk [1; 2; 3; 4]))

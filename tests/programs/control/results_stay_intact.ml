(* test: from racket *)
let both a b = shift (fun k -> let first = k a in first @ k b)
let () = List.iter (fun l -> List.iter print_int l; print_string " ") (reset (fun () -> [List.map (fun x -> both x 0) [1; 2; 3; 4]]))

let run n =
  let fail x = if x > 1 then raise Exit else x in
  let after x = if x > 1 then raise Exit else x in
  match fail n with x -> after (x + 1) | exception Exit -> -1
let leave n = let out () = raise Not_found in if n = 0 then out () else try out () with Not_found -> 5
let () =
  List.iter (fun n -> try Printf.printf "%d " (run n) with Exit -> print_string "escaped ") [0; 1; 2];
  List.iter (fun n -> try Printf.printf "%d " (leave n) with Not_found -> print_string "escaped ") [0; 1]

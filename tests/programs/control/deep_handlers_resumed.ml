(* test: from racket *)
let rec dive n =
  if n = 0 then (let target = shift (fun k -> List.concat_map k [1; 150; 300; 7]) in raise (Failure (string_of_int target)))
  else try 1 + dive (n - 1) with Failure s when int_of_string s = n -> 0
let () = List.iter (Printf.printf "%d ") (reset (fun () -> [dive 300]))

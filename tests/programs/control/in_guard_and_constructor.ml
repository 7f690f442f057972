(* test: from racket *)
let flip () = shift (fun k -> k true; k false)
let () =
  reset (fun () -> print_string (match Some 1 with Some _ when flip () -> "a" | Some 1 when flip () -> "b" | _ -> "c"));
  reset (fun () -> let a, b = (flip (), flip ()) in Printf.printf " %b/%b" a b);
  reset (fun () -> Printf.printf " %b" (flip () && not (flip ())))

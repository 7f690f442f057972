(* test: from racket *)
let guarded body = Fun.protect ~finally:(fun () -> print_string "finally ") body
let () =
  reset (fun () -> guarded (fun () -> shift (fun k -> k (); k ()); print_string "body "));
  reset (fun () -> guarded (fun () -> shift (fun _ -> print_string "dropped ")));
  reset (fun () -> guarded (fun () -> shift (fun k -> try k () with Exit -> print_string "raised"); raise Exit))

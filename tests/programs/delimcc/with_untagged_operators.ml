(* test: from racket *)
let p = Delimcc.new_prompt ()
let () =
  print_endline (reset (fun () -> "r" ^ Delimcc.push_prompt p (fun () -> "p" ^
    (let x = shift (fun k -> k "1" ^ "," ^ k "2") in x ^ Delimcc.shift p (fun k -> k (k "!"))))));
  print_endline (Delimcc.push_prompt p (fun () -> "p" ^ reset (fun () -> "r" ^
    (let x = Delimcc.control p (fun k -> k "1" ^ "," ^ k "2") in x ^ control (fun k -> k (k "!"))))))

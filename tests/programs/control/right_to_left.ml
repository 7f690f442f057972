(* test: from racket *)
let show n = Printf.printf "%d\n" n
let () = show (1 + prompt (fun () -> control (fun c -> 2 * c 3) + control (fun _ -> 4)))
let () = show (1 + prompt (fun () -> control (fun _ -> 4) + control (fun c -> 2 * c 3)))
let () = show (1 + reset (fun () -> shift (fun _ -> 4) + shift (fun c -> 2 * c 3)))

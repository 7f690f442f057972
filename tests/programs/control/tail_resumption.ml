(* test: from racket *)
let rec count op n = if n = 0 then 0 else count op (op (fun k -> k (n - 1)))
let () = Printf.printf "%d\n" (prompt (fun () -> count control 5_000))

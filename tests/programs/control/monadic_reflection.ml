(* test: from racket *)
let reflect m = shift (fun k -> match m with Ok x -> k x | Error e -> Error e)
let reify body = reset (fun () -> Ok (body ()))
let divide a b = reflect (if b = 0 then Error "division" else Ok (a / b))
let show = function Ok n -> Printf.printf "%d\n" n | Error e -> print_endline e
let () = show (reify (fun () -> divide 100 (divide 10 2))); show (reify (fun () -> divide 1 (divide 1 2)))

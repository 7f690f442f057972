(* test: from design; exit 2; stderr int_as_float.ml:3 *)
let () = print_endline "before"
let () = print_float (1. +. prompt (fun () -> control (fun _ -> 5)))

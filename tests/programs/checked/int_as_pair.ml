(* test: from design; exit 2; stderr int_as_pair.ml:3 *)
let () = print_endline "before"
let () = let a, b = prompt (fun () -> control (fun _ -> 5)) in print_int (a + b)

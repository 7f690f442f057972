(* test: from design; exit 2; stderr int_as_reference.ml:3 *)
let () = print_endline "before"
let () = let r = reset0 (fun () -> control0 (fun _ -> 0)) in r := 1; print_int !r

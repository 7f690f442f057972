(* test: from design; exit 2; stderr resumption_result.ml:3 *)
let () = print_endline "before"
let () = print_int (prompt (fun () -> control (fun k -> 1 + k ()); "text"))

(* test: from design; exit 2; stderr expected *)
let () = print_endline "before"
let () = try raise (prompt (fun () -> control (fun _ -> 5))) with Failure m -> print_string m

(* test: exit 2; stderr Custom(42, "text") *)
exception Custom of int * string
let () = print_endline "start"
let _ = List.map (fun n -> if n = 42 then raise (Custom (n, "text"))) [1; 42]
let () = print_endline "never"

(* test: from design; exit 2; stderr constructor_range.ml:3 *)
let () = print_endline "before"
type t = A | B | C let () = match prompt (fun () -> control (fun _ -> 7)) with A -> print_int 1 | B -> print_int 2 | C -> print_int 3

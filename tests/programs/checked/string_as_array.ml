(* test: from design; exit 2; stderr string_as_array.ml:3 *)
let () = print_endline "before"
let () = let a = reset0 (fun () -> shift0 (fun _ -> "text")) in a.(0) <- [1]; print_int (Array.length a)

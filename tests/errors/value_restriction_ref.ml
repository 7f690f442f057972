(* test: line 4 *)
let cell = ref []
let () = cell := [1]
let () = print_string (List.hd !cell)

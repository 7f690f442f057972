(* outer (* nested *) "a string with *) inside" '"' {|and *) here|} *)
let ( * ) a b = a + b (** documentation *)
let x' = 2 (* it's fine *) * (**) 5
let () = print_int x'; print_endline "(* not a comment *)"

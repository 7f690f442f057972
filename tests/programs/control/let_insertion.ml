(* test: from racket *)
let count = ref 0
let name code = shift (fun k -> incr count; let x = "t" ^ string_of_int !count in "let " ^ x ^ " = " ^ code ^ " in " ^ k x)
let rec power x n = if n = 1 then x else if n mod 2 = 0 then power (name (x ^ "*" ^ x)) (n / 2) else name (x ^ "*" ^ power x (n - 1))
let () = print_endline (reset (fun () -> power "x" 13))

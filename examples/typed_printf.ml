(* test: from racket *)
(* A printf that needs no help from the compiler.

   Each [hole] changes what the enclosing [reset] returns, from a string to a function that wants one more
   argument. Operands run right to left, so the rightmost hole would ask first; [let] puts them in reading order. *)

let hole (show : 'a -> string) : string = shift (fun fill -> fun (value : 'a) -> fill (show value))
let int () : string = hole string_of_int
let string () : string = hole Fun.id
let list (show : 'a -> string) : string = hole (fun items -> "[" ^ String.concat "; " (List.map show items) ^ "]")

let plain : string = reset (fun () -> "No holes, so a string.")
let greeting : string -> string = reset (fun () -> "Hello, " ^ string () ^ "!")

let report : string -> int -> int list -> string =
  reset (fun () ->
    let name = string () in
    let count = int () in
    let scores = list string_of_int in
    name ^ " played " ^ count ^ " games and scored " ^ scores)

let () =
  print_endline plain;
  print_endline (greeting "world");
  (* A partial application is a continuation, and can be used again. *)
  let ada = report "Ada" in
  print_endline (ada 2 [ 7; 9 ]);
  print_endline (ada 3 [ 7; 9; 10 ])

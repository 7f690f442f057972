(* test: args 200 *)
(* Exceptions as control flow: failed look-ups, early exits and errors that pass other handlers. *)
exception Found of int
exception Invalid of string

let table : (int * int) list = List.init 6 (fun i -> (i * 3, i))
let rec lookup (key : int) : (int * int) list -> int = function
  | [] -> raise Not_found
  | (k, value) :: rest -> if k = key then value else lookup key rest

let first_divisor (n : int) : int =
  try
    List.iter (fun d -> if n mod d = 0 then raise (Found d)) [ 2; 3; 5; 7 ];
    1
  with Found d -> d

let rec validate (depth : int) (n : int) : int =
  if depth = 0 then if n land 3 = 0 then raise (Invalid "multiple of four") else n land 15
  else try 1 + validate (depth - 1) n with Not_found -> 0

let () =
  let total = ref 0 in
  for i = 1 to int_of_string Sys.argv.(1) do
    total := !total + (try lookup (i land 15) table with Not_found -> -1) + first_divisor i;
    total := !total + (try validate 4 i with Invalid reason -> String.length reason)
  done;
  Printf.printf "%d\n" !total

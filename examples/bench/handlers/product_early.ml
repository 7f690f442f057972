(* test: args 5 *)
(* Multiplies 1000 down to 0, escaping from a thousand frames at the 0. *)
exception Done of int

let rec product : int list -> int = function
  | [] -> 1
  | 0 :: _ -> raise (Done 0)
  | x :: rest -> x * product rest

let run (n : int) : int =
  let numbers = List.init 1001 (fun i -> 1000 - i) in
  let total = ref 0 in
  for _ = 1 to n do
    total := !total + try product numbers with Done result -> result
  done;
  !total

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

(* test: from racket; args 20 abort *)
(* Escapes n times from the far end of a product of 1,000 numbers, by "abort" or by "raise". *)
exception Zero

let by_raise (numbers : int list) : int =
  try List.fold_right (fun x product -> if x = 0 then raise Zero else x * product) numbers 1 with Zero -> 0

let by_abort (numbers : int list) : int =
  let p = Delimcc.new_prompt () in
  Delimcc.push_prompt p (fun () ->
    List.fold_right (fun x product -> if x = 0 then Delimcc.abort p 0 else x * product) numbers 1)

let () =
  let numbers = List.init 1000 (fun i -> 999 - i) and zeros = ref 0 in
  let product = if Sys.argv.(2) = "abort" then by_abort else by_raise in
  for _ = 1 to int_of_string Sys.argv.(1) do
    if product numbers = 0 then incr zeros
  done;
  Printf.printf "%d\n" !zeros

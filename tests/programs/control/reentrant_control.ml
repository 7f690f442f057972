(* test: from racket *)
let self = ref (fun (_ : int) -> [0])
let () = List.iter print_int (prompt (fun () ->
  let n = control (fun k -> self := k; 9 :: k 3) in
  if n = 0 then control (fun k -> k [] @ k [7]) else n :: !self (n - 1)))

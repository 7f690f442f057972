(* test: from racket *)
let self = ref (fun (n : int) -> n)
let () = print_int (reset (fun () ->
  let n = shift (fun k -> self := k; k 6) in
  if n = 0 then 1 else n * !self (n - 1)))

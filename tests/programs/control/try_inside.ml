(* test: from racket *)
let () = List.iter print_endline (reset (fun () ->
  [try (let n = shift (fun k -> k 0 @ k 1 @ k 0 @ k 2) in if n = 0 then failwith "zero" else string_of_int (10 / (n - 1)))
   with Failure m -> "caught " ^ m | Division_by_zero -> "division"]))

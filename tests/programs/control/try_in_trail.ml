(* test: from racket *)
let () = print_endline (prompt (fun () ->
  control (fun k -> try k () with Failure m -> "first handler: " ^ m);
  control (fun k -> try k () with Exit -> "second handler");
  let n = control (fun k -> let a = k 0 in a ^ ", " ^ k 1) in
  if n = 0 then failwith "zero" else raise Exit))

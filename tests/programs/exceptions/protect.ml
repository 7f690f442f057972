let attempt body = try Fun.protect ~finally:(fun () -> print_string "finally ") body with Failure m -> m
let () =
  print_endline (attempt (fun () -> "returned"));
  print_endline (attempt (fun () -> failwith "raised"));
  try Fun.protect ~finally:(fun () -> raise Exit) ignore with Fun.Finally_raised Exit -> print_endline "finally raised"

let escape () = try (fun () -> raise Exit) with Exit -> fun () -> print_string "wrong"
let () =
  (try escape () () with Exit -> print_string "a");
  (try let x = try 1 with Exit -> 2 in if x = 1 then raise Exit else print_string "wrong" with Exit -> print_string "b");
  for i = 1 to 3 do try if i = 2 then raise Exit; print_int i with Exit -> print_string "c" done

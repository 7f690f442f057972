let classify f = match f () with
  | 0 -> raise Not_found
  | 1 | exception Exit -> "one or exit"
  | n -> string_of_int n
  | exception Not_found -> "inner"
  | exception Failure m when m <> "" -> m
let () =
  List.iter (fun f -> print_endline (try classify f with Not_found -> "outer" | Failure _ -> "passed"))
    [(fun () -> 0); (fun () -> 1); (fun () -> 2); (fun () -> raise Exit); (fun () -> raise Not_found); (fun () -> failwith "m"); (fun () -> failwith "")]

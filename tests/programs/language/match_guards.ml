let test name b = print_string name; b
let f p = match p with
  | (Some a, _) when test "1" (a > 5) -> "big"
  | (_, Some b) when test "2" (b > 5) -> "right"
  | (Some a, Some b) when test "3" (a = b) -> "same"
  | (None, _) when test "4" false -> "never"
  | (Some _, _) -> "left"
  | _ -> "rest"
let () = List.iter (fun p -> print_endline (f p)) [(Some 9, None); (Some 1, Some 9); (Some 1, Some 1); (Some 1, Some 2); (None, Some 1); (None, None)]

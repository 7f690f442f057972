let p n = print_int n; n
let () = match p 1, p 2, p 3 with (1, b, c) -> print_int (b + c) | _ -> ()

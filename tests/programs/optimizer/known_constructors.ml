let classify n = if n < 0 then Error "negative" else if n = 0 then Ok None else Ok (Some (n, n * n))
let describe n = match (match classify n with Ok (Some (a, b)) when b > 10 -> Ok (Some (b, a)) | other -> other) with
  | Error m -> m
  | Ok None -> "zero"
  | Ok (Some (a, b) as whole) -> Printf.sprintf "%d/%d/%b" a b (whole = Some (2, 4))
let () = for n = -1 to 4 do print_endline (describe n) done; print_endline (describe 9)

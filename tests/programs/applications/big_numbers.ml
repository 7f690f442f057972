let rec scale k carry = function
  | [] -> if carry = 0 then [] else carry mod 10_000 :: scale k (carry / 10_000) []
  | d :: r -> let v = d * k + carry in v mod 10_000 :: scale k (v / 10_000) r
let show n = match List.rev n with [] -> "0" | top :: r -> String.concat "" (string_of_int top :: List.map (Printf.sprintf "%04d") r)
let rec factorial n = if n = 0 then [1] else scale n 0 (factorial (n - 1))
let () = print_endline (show (factorial 70))

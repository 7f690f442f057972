type e = X | K of int | Add of e * e | Mul of e * e | Pow of e * int
let add a b = match a, b with K 0, e | e, K 0 -> e | K a, K b -> K (a + b) | _ when a = b -> Mul (K 2, a) | _ -> Add (a, b)
let rec mul a b = match a, b with
  | K 0, _ | _, K 0 -> K 0 | K 1, e | e, K 1 -> e | K a, K b -> K (a * b)
  | K a, Mul (K b, e) -> mul (K (a * b)) e | e, (K _ as k) -> mul k e | _ -> Mul (a, b)
let rec d = function
  | X -> K 1 | K _ -> K 0 | Add (a, b) -> add (d a) (d b) | Mul (a, b) -> add (mul (d a) b) (mul a (d b))
  | Pow (e, n) -> mul (mul (K n) (if n = 2 then e else Pow (e, n - 1))) (d e)
let rec show () = function
  | X -> "x" | K n -> string_of_int n | Pow (e, n) -> Printf.sprintf "%a^%d" show e n
  | Add (a, b) -> Printf.sprintf "(%a + %a)" show a show b | Mul (a, b) -> Printf.sprintf "%a*%a" show a show b
let () = print_endline (show () (d (d (Mul (Pow (Add (X, K 1), 3), Add (Pow (X, 2), X))))))

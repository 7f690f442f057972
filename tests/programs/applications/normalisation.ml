type term = Var of int | Lam of term | App of term * term
type value = Fun of (value -> value) | Stuck of (int -> term)
let rec quote depth = function Stuck t -> t depth | Fun f -> Lam (quote (depth + 1) (f (Stuck (fun d -> Var (d - depth - 1)))))
let rec eval env = function
  | Var i -> List.nth env i
  | Lam b -> Fun (fun v -> eval (v :: env) b)
  | App (f, a) -> let a = eval env a in match eval env f with Fun f -> f a | Stuck t -> Stuck (fun d -> App (t d, quote d a))
let church n = let rec go n = if n = 0 then Var 0 else App (Var 1, go (n - 1)) in Lam (Lam (go n))
let rec size = function Var _ -> 0 | Lam b -> size b | App (a, b) -> 1 + size a + size b
let () = let t = quote 0 (eval [] (App (church 4, church 3))) in Printf.printf "%d %b\n" (size t) (t = church 81)

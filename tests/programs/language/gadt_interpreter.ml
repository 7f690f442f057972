type _ term =
  | Int : int -> int term
  | Float : float -> float term
  | Less : int term * int term -> bool term
  | If : bool term * 'a term * 'a term -> 'a term
  | Pair : 'a term * 'b term -> ('a * 'b) term
  | Fst : ('a * _) term -> 'a term
  | Map : ('a -> 'b) * 'a term -> 'b term
let rec eval : type a. a term -> a = function
  | Int n -> n
  | Float f -> f
  | Less (a, b) -> eval a < eval b
  | If (c, a, b) -> if eval c then eval a else eval b
  | Pair (a, b) -> (eval a, eval b)
  | Fst p -> fst (eval p)
  | Map (f, a) -> f (eval a)
let () = print_float (eval (If (Less (Int 1, Fst (Pair (Int 2, Float 0.))), Map (sqrt, Float 6.25), Float 0.)))

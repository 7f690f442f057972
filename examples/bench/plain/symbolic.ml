(* test: args 3 *)
(* Differentiates an expression n times, simplifying by pattern matching and structural equality. *)
type expression = X | Constant of int | Sum of expression * expression | Product of expression * expression | Exp of expression

let sum (a : expression) (b : expression) : expression =
  match (a, b) with
  | Constant 0, e | e, Constant 0 -> e
  | Constant a, Constant b -> Constant (a + b)
  | _ -> if a = b then Product (Constant 2, a) else Sum (a, b)

let rec product (a : expression) (b : expression) : expression =
  match (a, b) with
  | Constant 0, _ | _, Constant 0 -> Constant 0
  | Constant 1, e | e, Constant 1 -> e
  | Constant a, Constant b -> Constant (a * b)
  | Constant a, Product (Constant b, e) -> product (Constant (a * b)) e
  | e, (Constant _ as c) -> product c e
  | _ -> Product (a, b)

let rec derive : expression -> expression = function
  | X -> Constant 1
  | Constant _ -> Constant 0
  | Sum (a, b) -> sum (derive a) (derive b)
  | Product (a, b) -> sum (product (derive a) b) (product a (derive b))
  | Exp a as e -> product (derive a) e

let rec size : expression -> int = function
  | X | Constant _ -> 1
  | Exp a -> 1 + size a
  | Sum (a, b) | Product (a, b) -> 1 + size a + size b

let rec repeat (n : int) (e : expression) : expression = if n = 0 then e else repeat (n - 1) (derive e)

let () =
  let n = int_of_string Sys.argv.(1) and total = ref 0 in
  for c = 1 to n * n do
    total := !total + size (repeat n (Product (Exp (Product (X, Exp X)), Sum (X, Constant c))))
  done;
  Printf.printf "%d\n" !total

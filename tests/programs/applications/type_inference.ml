type ty = Var of var ref | Int | Arrow of ty * ty and var = Free of int | Link of ty
type term = V of string | N | L of string * term | A of term * term
let fresh = let n = ref 0 in fun () -> incr n; Var (ref (Free !n))
let rec repr = function Var { contents = Link t } -> repr t | t -> t
let rec occurs v t = match repr t with Var w -> v == w | Int -> false | Arrow (a, b) -> occurs v a || occurs v b
let rec unify a b = match repr a, repr b with
  | Var v, Var w when v == w -> ()
  | Var v, t | t, Var v -> if occurs v t then failwith "occurs" else v := Link t
  | Int, Int -> ()
  | Arrow (a, b), Arrow (c, d) -> unify a c; unify b d
  | _ -> failwith "clash"
let rec infer env = function
  | V x -> List.assoc x env | N -> Int
  | L (x, b) -> let t = fresh () in Arrow (t, infer ((x, t) :: env) b)
  | A (f, a) -> let r = fresh () in unify (infer env f) (Arrow (infer env a, r)); r
let rec show t = match repr t with Var { contents = Free n } -> "t" ^ string_of_int n | Arrow (a, b) -> "(" ^ show a ^ " -> " ^ show b ^ ")" | _ -> "int"
let () = List.iter (fun t -> print_endline (try show (infer [] t) with Failure m -> m))
    [L ("x", L ("y", L ("z", A (A (V "x", V "z"), A (V "y", V "z"))))); L ("x", A (V "x", V "x")); A (N, N); L ("f", A (V "f", N))]

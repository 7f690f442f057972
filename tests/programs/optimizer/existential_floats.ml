(* A value is unboxed only on the paths where it is known to be a float. *)
type _ kind = Float : float kind | Int : int kind | Pair : (int * int) kind
type any = Any : 'a kind * 'a -> any

let[@inline never] bump : type a. a kind -> a -> a = fun kind x ->
  match kind with Float -> x +. 1. | Int -> x | Pair -> (snd x, fst x)

let rec repeat : type a. a kind -> a -> int -> a = fun kind x n ->
  if n = 0 then x else repeat kind (match kind with Float -> x *. 2. | Int -> x | Pair -> (fst x + 1, snd x)) (n - 1)

let show (Any (kind, x)) =
  let y = repeat kind (bump kind x) 3 in
  match kind with
  | Float -> Printf.printf "%g\n" y
  | Int -> Printf.printf "%d\n" y
  | Pair -> Printf.printf "%d %d\n" (fst y) (snd y)

let () = List.iter show [ Any (Float, 1.5); Any (Int, 7); Any (Pair, (1, 2)) ]

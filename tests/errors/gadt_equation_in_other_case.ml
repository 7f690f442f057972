(* test: line 5 *)
type (_, _) eq = Refl : ('a, 'a) eq
let cast : type a b. (a, b) eq option -> a -> b = fun w x -> match w with
  | Some Refl -> x
  | None -> x

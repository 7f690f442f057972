(* The infix operators. As in Prolog, a lower level binds more tightly. *)

type t = { level : int; left : int; right : int }

let loosest : int = 1200
let argument : int = 999
let negation : int = 900

let find (name : string) : t option =
  let non_associative level = Some { level; left = level - 1; right = level - 1 } in
  let to_the_left level = Some { level; left = level; right = level - 1 } in
  let to_the_right level = Some { level; left = level - 1; right = level } in
  match name with
  | ":-" -> non_associative loosest
  | ";" -> to_the_right 1100
  | "->" -> to_the_right 1050
  | "," -> to_the_right 1000
  | "=" | "\\=" | "is" | "<" | ">" | "=<" | ">=" | "=:=" | "=\\=" -> non_associative 700
  | "+" | "-" -> to_the_left 500
  | "*" | "/" | "mod" -> to_the_left 400
  | _ -> None

(* Writes terms as they are read. *)
open Term

let rec at_level (limit : int) (term : t) : string =
  let bracketed level text = if level > limit then "(" ^ text ^ ")" else text in
  match resolve term with
  | Int n -> string_of_int n
  | Variable v -> v.name
  | Compound (name, []) -> name
  | Compound (".", [ head; tail ]) -> "[" ^ elements head tail ^ "]"
  | Compound ("\\+", [ goal ]) -> bracketed Operator.negation ("\\+ " ^ at_level Operator.negation goal)
  | Compound (name, arguments) -> (
    match (Operator.find name, arguments) with
    | Some { Operator.level; left; right }, [ a; b ] ->
      bracketed level (at_level left a ^ (if name = "," then ", " else " " ^ name ^ " ") ^ at_level right b)
    | _ -> name ^ "(" ^ String.concat ", " (List.map (at_level Operator.argument) arguments) ^ ")")

and elements (head : t) (tail : t) : string =
  at_level Operator.argument head
  ^
  match resolve tail with
  | Compound ("[]", []) -> ""
  | Compound (".", [ head; tail ]) -> ", " ^ elements head tail
  | other -> " | " ^ at_level Operator.argument other

let show (term : t) : string = at_level Operator.loosest term

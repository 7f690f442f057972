type _ ty = Int : int ty | Float : float ty | List : 'a ty -> 'a list ty | Array : 'a ty -> 'a array ty
type (_, _) eq = Refl : ('a, 'a) eq
type any = Any : 'a ty * 'a -> any
let rec equal : type a b. a ty -> b ty -> (a, b) eq option = fun a b -> match a, b with
  | Int, Int -> Some Refl
  | Float, Float -> Some Refl
  | List a, List b -> (match equal a b with Some Refl -> Some Refl | None -> None)
  | _ -> None
let rec sum : type a. a ty -> a -> float = fun ty v -> match ty with
  | Int -> float v
  | Float -> v
  | List t -> List.fold_left (fun s x -> s +. sum t x) 0. v
  | Array t -> sum t v.(0) +. sum t [| v.(1) |].(0)
let cast (type a) (ty : a ty) (Any (actual, v)) : a option = match equal actual ty with Some Refl -> Some v | None -> None
let () =
  List.iter (fun (Any (t, v) as any) -> Printf.printf "%g %b\n" (sum t v) (cast (List Int) any = Some [1; 2]))
    [Any (Int, 1); Any (List Int, [1; 2]); Any (Array Float, [| 1.5; 2. |]); Any (List (Array Int), [[| 3; 4 |]])]

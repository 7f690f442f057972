(* Terms, and their unification. *)

type t = Int of int | Compound of string * t list | Variable of variable
and variable = { name : string; mutable binding : t option }

exception Error of string

let atom (name : string) : t = Compound (name, [])
let variable (name : string) : t = Variable { name; binding = None }
let cons (head : t) (tail : t) : t = Compound (".", [ head; tail ])
let list (items : t list) : t = List.fold_right cons items (atom "[]")

(* Follows bindings until a number, a compound or an unbound variable. *)
let rec resolve : t -> t = function
  | Variable { binding = Some term; _ } -> resolve term
  | term -> term

let rec occurs (v : variable) (term : t) : bool =
  match resolve term with
  | Int _ -> false
  | Variable w -> v == w
  | Compound (_, arguments) -> List.exists (occurs v) arguments

(* Makes two terms equal, or fails. There is no result to test: failing does not return. *)
let rec unify (a : t) (b : t) : unit =
  match (resolve a, resolve b) with
  | Variable v, Variable w when v == w -> ()
  | Variable v, term | term, Variable v ->
    Search.require (not (occurs v term));
    v.binding <- Some term;
    Search.on_backtrack (fun () -> v.binding <- None)
  | Int m, Int n -> Search.require (m = n)
  | Compound (f, xs), Compound (g, ys) when f = g -> unify_all xs ys
  | _ -> Search.fail ()

and unify_all (xs : t list) (ys : t list) : unit =
  match (xs, ys) with
  | [], [] -> ()
  | x :: xs, y :: ys ->
    unify x y;
    unify_all xs ys
  | _ -> Search.fail ()

(* A function that copies terms, giving each unbound variable the same fresh one every time. *)
let copier () : t -> t =
  let fresh : (variable * t) list ref = ref [] in
  let rec rename v = function
    | (old, copy) :: rest -> if old == v then copy else rename v rest
    | [] ->
      let copy = variable "_" in
      fresh := (v, copy) :: !fresh;
      copy in
  let rec copy term =
    match resolve term with
    | Int n -> Int n
    | Variable v -> rename v !fresh
    | Compound (name, arguments) -> Compound (name, List.map copy arguments) in
  copy

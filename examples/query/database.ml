(* The clauses of each predicate, found by its name and number of arguments. *)
open Term

type clause = { parameters : Term.t list; body : Term.t }

(* The latest clause comes first. *)
type t = (string * int, clause list) Hashtbl.t

let create () : t = Hashtbl.create 64

let add (database : t) (sentence : Term.t) : unit =
  let head, body = match sentence with Compound (":-", [ head; body ]) -> (head, body) | fact -> (fact, atom "true") in
  match head with
  | Compound (name, parameters) ->
    let key = (name, List.length parameters) in
    let earlier = match Hashtbl.find_opt database key with Some clauses -> clauses | None -> [] in
    Hashtbl.replace database key ({ parameters; body } :: earlier)
  | _ -> raise (Error (Printer.show head ^ " cannot be the head of a clause"))

let clauses (database : t) (name : string) (arity : int) : clause list =
  match Hashtbl.find_opt database (name, arity) with
  | Some clauses -> List.rev clauses
  | None -> raise (Error (Printf.sprintf "unknown predicate %s/%d" name arity))

(* Proves goals. A function here returns once for each proof, and not at all when there is none. *)
open Term

let rec evaluate (term : t) : int =
  let divisor b = match evaluate b with 0 -> raise (Error "division by zero") | n -> n in
  match resolve term with
  | Int n -> n
  | Compound ("+", [ a; b ]) -> evaluate a + evaluate b
  | Compound ("-", [ a; b ]) -> evaluate a - evaluate b
  | Compound ("*", [ a; b ]) -> evaluate a * evaluate b
  | Compound ("/", [ a; b ]) -> evaluate a / divisor b
  | Compound ("mod", [ a; b ]) -> evaluate a mod divisor b
  | Compound ("abs", [ a ]) -> abs (evaluate a)
  | other -> raise (Error (Printer.show other ^ " is not a number"))

let comparisons : (string * (int -> int -> bool)) list =
  [ ("<", ( < )); (">", ( > )); ("=<", ( <= )); (">=", ( >= )); ("=:=", ( = )); ("=\\=", ( <> )) ]

let rec count_from (low : int) (high : int) : int =
  Search.require (low <= high);
  if Search.choose [ true; false ] then low else count_from (low + 1) high

(* A cut in [goal] commits to the choices made since [barrier]. *)
let rec solve (database : Database.t) (barrier : Search.barrier) (goal : t) : unit =
  let go = solve database barrier in
  match resolve goal with
  | Compound ("true", []) -> ()
  | Compound ("fail", []) -> Search.fail ()
  | Compound ("!", []) -> Search.cut barrier
  | Compound (",", [ first; second ]) ->
    go first;
    go second
  | Compound (";", [ Compound ("->", [ test; yes ]); no ]) -> go (if succeeds database test then yes else no)
  | Compound ("->", [ test; yes ]) -> if succeeds database test then go yes else Search.fail ()
  | Compound (";", alternatives) -> go (Search.choose alternatives)
  | Compound ("\\+", [ goal ]) -> Search.require (not (Search.exists (fun () -> prove database goal)))
  | Compound ("=", [ a; b ]) -> unify a b
  | Compound ("\\=", [ a; b ]) -> Search.require (not (Search.exists (fun () -> unify a b)))
  | Compound ("is", [ result; expression ]) -> unify result (Int (evaluate expression))
  | Compound ("between", [ low; high; n ]) -> unify n (Int (count_from (evaluate low) (evaluate high)))
  | Compound ("findall", [ template; goal; results ]) ->
    let found = ref [] in
    Search.each (fun () ->
      prove database goal;
      found := copier () template :: !found);
    unify results (list (List.rev !found))
  | Compound (name, arguments) -> (
    match (List.assoc_opt name comparisons, arguments) with
    | Some holds, [ a; b ] -> Search.require (holds (evaluate a) (evaluate b))
    | _ -> call database name arguments)
  | other -> raise (Error (Printer.show other ^ " is not a goal"))

and call (database : Database.t) (name : string) (arguments : t list) : unit =
  let clauses = Database.clauses database name (List.length arguments) in
  let barrier = Search.barrier () in
  let { Database.parameters; body } = Search.choose clauses in
  let copy = copier () in
  unify_all (List.map copy parameters) arguments;
  solve database barrier (copy body)

(* Returns once: true with the bindings of the first proof, or false. *)
and succeeds (database : Database.t) (test : t) : bool =
  let barrier = Search.barrier () in
  let attempt = Search.choose [ true; false ] in
  if attempt then begin
    prove database test;
    Search.cut barrier
  end;
  attempt

and prove (database : Database.t) (goal : t) : unit = solve database (Search.barrier ()) goal

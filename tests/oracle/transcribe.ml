(* Transcribes a subset of OCaml to Racket, as an oracle for programs that OCaml cannot run.
   Usage: transcribe library|left|right LIBRARY.ml FILE.ml...
   Types and labels are dropped, and constructors are told apart by their last name alone. *)

open Parsetree
module Names = Map.Make (String)

type scope = { values : string Names.t; modules : scope Names.t }

let empty : scope = { values = Names.empty; modules = Names.empty }
let left_to_right : bool ref = ref false
let sprintf = Printf.sprintf
let each (f : 'a -> string) (items : 'a list) : string = String.concat " " (List.map f items)
let unsupported (loc : Location.t) : 'a = failwith (sprintf "line %d: outside the subset" loc.loc_start.pos_lnum)
let fresh : unit -> string = let count = ref 0 in fun () -> incr count; sprintf "v%d" !count
let last (name : Longident.t Location.loc) : string = Longident.last name.txt

let over (outer : scope) (inner : scope) : scope =
  let union a b = Names.union (fun _ _ newer -> Some newer) a b in
  { values = union outer.values inner.values; modules = union outer.modules inner.modules }

let rec find : 'a. (scope -> 'a Names.t) -> scope -> Longident.t -> 'a = fun table scope path ->
  let home = match path with Ldot (outer, _) -> find (fun s -> s.modules) scope outer | _ -> scope in
  try Names.find (Longident.last path) (table home)
  with Not_found -> failwith ("not in library.ml: " ^ String.concat "." (Longident.flatten path))

let constant (c : constant) : string =
  match c.pconst_desc with
  | Pconst_integer (digits, _) -> string_of_int (int_of_string digits)
  | Pconst_char c -> string_of_int (Char.code c)
  | Pconst_string (text, _, _) -> sprintf "%S" text
  | Pconst_float (digits, _) -> sprintf "%.17e" (float_of_string digits)

let nullary : string -> string = function
  | "true" -> "#t" | "false" -> "#f" | "[]" -> "'()" | name -> sprintf "'|%s|" name

(* Adds the variables of the pattern to [bound]. *)
let rec pattern (bound : string Names.t ref) (p : pattern) : string =
  let inner = pattern bound in
  let variable name =
    if not (Names.mem name !bound) then bound := Names.add name (fresh ()) !bound;
    Names.find name !bound in
  match p.ppat_desc with
  | Ppat_any | Ppat_construct ({ txt = Lident "()"; _ }, _) -> "_"
  | Ppat_var name -> variable name.txt
  | Ppat_alias (p, name) -> sprintf "(and %s %s)" (variable name.txt) (inner p)
  | Ppat_constant c -> constant c
  | Ppat_interval (a, b) -> sprintf "(? (lambda (c) (<= %s c %s)))" (constant a) (constant b)
  | Ppat_tuple items | Ppat_array items -> sprintf "(vector %s)" (each inner items)
  | Ppat_construct ({ txt = Lident "::"; _ }, Some (_, { ppat_desc = Ppat_tuple items; _ })) ->
    sprintf "(cons %s)" (each inner items)
  | Ppat_construct (name, None) -> nullary (last name)
  | Ppat_construct (name, Some (_, p)) -> sprintf "(con '%s %s)" (last name) (inner p)
  | Ppat_record (fields, _) ->
    sprintf "(and %s)" (each (fun (f, p) -> sprintf "(app (lambda (r) (hash-ref r '%s)) %s)" (last f) (inner p)) fields)
  | Ppat_or (a, b) -> sprintf "(or %s)" (each inner [ a; b ])
  | Ppat_constraint (p, _) -> inner p
  | _ -> unsupported p.ppat_loc

let bind (patterns : pattern list) : scope * string list =
  let bound = ref Names.empty in
  let texts = List.map (pattern bound) patterns in
  ({ empty with values = !bound }, texts)

let match_failure : string = "(throw (con 'Match_failure (void)))"

let rec expression (scope : scope) (e : expression) : string =
  let inner = expression scope in
  match e.pexp_desc with
  | Pexp_ident name -> find (fun s -> s.values) scope name.txt
  | Pexp_constant c -> constant c
  | Pexp_let (flag, bindings, body) ->
    let bound, pairs = definitions scope flag bindings in
    let binder = if flag = Recursive then "letrec" else "match-let*" in
    sprintf "(%s (%s) %s)" binder (each (fun (p, e) -> sprintf "[%s %s]" p e) pairs) (expression (over scope bound) body)
  | Pexp_function (parameters, _, body) -> lambda scope parameters body
  | Pexp_apply ({ pexp_desc = Pexp_ident { txt = Lident ("&&" | "||" as name); _ }; _ }, arguments) ->
    sprintf "(%s %s)" (if name = "&&" then "and" else "or") (each inner (List.map snd arguments))
  | Pexp_apply (f, arguments) ->
    let applied parts = List.fold_left (sprintf "(%s %s)") (List.hd parts) (List.tl parts) in
    let parts = f :: List.map snd arguments in
    if !left_to_right then applied (List.map inner parts) else operands scope parts applied
  | Pexp_match (subject, cases) -> matching scope subject cases match_failure
  | Pexp_try (body, cases) ->
    let raised case = match case.pc_lhs.ppat_desc with
      | Ppat_effect _ -> case
      | _ -> { case with pc_lhs = { case.pc_lhs with ppat_desc = Ppat_exception case.pc_lhs } } in
    matching scope body (List.map raised cases) "it"
  | Pexp_tuple items | Pexp_array items -> call scope "vector" items
  | Pexp_construct ({ txt = Lident "()"; _ }, _) -> "(void)"
  | Pexp_construct ({ txt = Lident "::"; _ }, Some { pexp_desc = Pexp_tuple items; _ }) -> call scope "cons" items
  | Pexp_construct (name, None) -> nullary (last name)
  | Pexp_construct (name, Some argument) -> sprintf "(con '%s %s)" (last name) (inner argument)
  | Pexp_record (fields, base) ->
    let maker = match base with None -> "record" | Some base -> "updated " ^ inner base in
    let field ((name, _), value) = sprintf "(cons '%s %s)" (last name) value in
    operands scope (List.map snd fields) (fun values -> sprintf "(%s %s)" maker (each field (List.combine fields values)))
  | Pexp_field (record, name) -> sprintf "(hash-ref %s '%s)" (inner record) (last name)
  | Pexp_setfield (record, name, value) ->
    call scope (sprintf "(lambda (r v) (hash-set! r '%s v))" (last name)) [ record; value ]
  | Pexp_ifthenelse (test, yes, no) ->
    sprintf "(if %s %s)" (each inner [ test; yes ]) (Option.fold no ~none:"(void)" ~some:inner)
  | Pexp_sequence (a, b) -> sprintf "(begin %s)" (each inner [ a; b ])
  | Pexp_while (test, body) -> sprintf "(let loop () (when %s (loop)))" (each inner [ test; body ])
  | Pexp_for (index, first, final, direction, body) ->
    let bound, index = bind [ index ] and within, step = if direction = Upto then ("<=", 1) else (">=", -1) in
    sprintf "(let* ([first %s] [final %s]) (let loop ([i first]) (when (%s i final) (match i [%s %s]) (loop (+ i %d)))))"
      (inner first) (inner final) within (List.hd index) (expression (over scope bound) body) step
  | Pexp_assert test -> sprintf "(unless %s (throw (con 'Assert_failure (void))))" (inner test)
  | Pexp_open (opened, body) -> expression (over scope (fst (module_ scope opened.popen_expr))) body
  | Pexp_constraint (e, _) | Pexp_newtype (_, e) | Pexp_letexception (_, e) -> inner e
  | _ -> unsupported e.pexp_loc

and operands (scope : scope) (items : expression list) (use : string list -> string) : string =
  let named = List.map (fun e -> (fresh (), expression scope e)) items in
  let ordered = if !left_to_right then named else List.rev named in
  sprintf "(let* (%s) %s)" (each (fun (name, e) -> sprintf "[%s %s]" name e) ordered) (use (List.map fst named))

and call (scope : scope) (f : string) (items : expression list) : string =
  operands scope items (fun values -> sprintf "(%s %s)" f (String.concat " " values))

and lambda (scope : scope) (parameters : function_param list) (body : function_body) : string =
  match (parameters, body) with
  | [], Pfunction_body e -> expression scope e
  | [], Pfunction_cases (cases, _, _) -> clauses scope cases match_failure
  | { pparam_desc = Pparam_newtype _; _ } :: rest, _ -> lambda scope rest body
  | { pparam_desc = Pparam_val (_, _, p); _ } :: rest, _ ->
    let bound, p = bind [ p ] in
    sprintf "(match-lambda [%s %s])" (List.hd p) (lambda (over scope bound) rest body)

(* A function of one argument, which [otherwise] knows as [it]. *)
and clauses (scope : scope) (cases : case list) (otherwise : string) : string =
  let clause case =
    let bound, p = bind [ case.pc_lhs ] in
    let inner = expression (over scope bound) in
    let guard = Option.fold case.pc_guard ~none:"" ~some:(fun test -> "#:when " ^ inner test) in
    sprintf "[%s %s %s]" (List.hd p) guard (inner case.pc_rhs) in
  sprintf "(match-lambda %s [it %s])" (each clause cases) otherwise

and matching (scope : scope) (subject : expression) (cases : case list) (otherwise : string) : string =
  let open Ast_helper in
  let sort case (values, raised, effects) = match case.pc_lhs.ppat_desc with
    | Ppat_exception p -> (values, { case with pc_lhs = p } :: raised, effects)
    | Ppat_effect (p, k) ->
      let handler = Exp.function_ [] None (Pfunction_cases ([ Exp.case k case.pc_rhs ], Location.none, [])) in
      let some = Exp.construct (Location.mknoloc (Longident.Lident "Some")) (Some handler) in
      (values, raised, { case with pc_lhs = p; pc_rhs = some } :: effects)
    | _ -> (case :: values, raised, effects) in
  let values, raised, effects = List.fold_right sort cases ([], [], []) in
  let subject = expression scope subject and on_value = clauses scope values otherwise in
  let on_raise = clauses scope raised "(throw it)" in
  if effects <> [] then
    sprintf "(((%s (lambda (_) %s)) (void)) (record (cons 'retc %s) (cons 'exnc %s) (cons 'effc %s)))"
      (Names.find "handle_deeply" scope.values) subject on_value on_raise (clauses scope effects "'None")
  else if raised <> [] then
    sprintf "((try (lambda () (let ([v %s]) (lambda () (%s v)))) (lambda (e) (lambda () (%s e)))))" subject on_value on_raise
  else sprintf "(%s %s)" on_value subject

and definitions (scope : scope) (flag : Asttypes.rec_flag) (bindings : value_binding list) : scope * (string * string) list =
  let bound, patterns = bind (List.map (fun b -> b.pvb_pat) bindings) in
  let scope = if flag = Recursive then over scope bound else scope in
  (bound, List.map2 (fun p b -> (p, expression scope b.pvb_expr)) patterns bindings)

and module_ (scope : scope) (m : module_expr) : scope * string =
  match m.pmod_desc with
  | Pmod_ident name -> (find (fun s -> s.modules) scope name.txt, "")
  | Pmod_structure items -> structure scope items
  | Pmod_constraint (m, _) -> module_ scope m
  | _ -> unsupported m.pmod_loc

(* The names that a structure exports, and its code. *)
and structure (scope : scope) (items : structure) : scope * string =
  let phrase (p, e) = sprintf "(match-define %s (phrase (lambda (_) %s)))\n" p e in
  let step (scope, exported, code) item =
    let defining (bound, text) = (over scope bound, over exported bound, code ^ text) in
    match item.pstr_desc with
    | Pstr_eval (e, _) -> defining (empty, phrase ("_", expression scope e))
    | Pstr_value (flag, bindings) ->
      let bound, pairs = definitions scope flag bindings in
      defining (bound, each phrase pairs)
    | Pstr_primitive { pval_name; pval_type; pval_prim; _ } ->
      let name = fresh () in
      let text = sprintf "(define %s %s)\n" name (curried (List.hd pval_prim) pval_type) in
      defining ({ empty with values = Names.singleton pval_name.txt name }, text)
    | Pstr_module { pmb_name = { txt = Some name; _ }; pmb_expr; _ } ->
      let inner, text = module_ scope pmb_expr in
      defining ({ empty with modules = Names.singleton name inner }, text)
    | Pstr_open opened -> (over scope (fst (module_ scope opened.popen_expr)), exported, code)
    | Pstr_type _ | Pstr_typext _ | Pstr_exception _ | Pstr_modtype _ | Pstr_attribute _ -> (scope, exported, code)
    | _ -> unsupported item.pstr_loc in
  let _, exported, code = List.fold_left step (scope, empty, "") items in
  (exported, code)

(* A Racket procedure takes as many arguments as its declared type has arrows. *)
and curried (procedure : string) (ty : core_type) : string =
  let rec go arguments ty = match ty.ptyp_desc with
    | Ptyp_arrow (_, _, result) -> let x = fresh () in sprintf "(lambda (%s) %s)" x (go (arguments ^ " " ^ x) result)
    | _ -> if arguments = "" then procedure else sprintf "(%s%s)" procedure arguments in
  go "" ty

let parse (path : string) : structure =
  Parse.implementation (Lexing.from_string (In_channel.with_open_bin path In_channel.input_all))

let () =
  let library, code = structure empty (parse Sys.argv.(2)) in
  left_to_right := Sys.argv.(1) = "left";
  let add_file scope path =
    let exported, code = structure scope (parse path) in
    print_string code;
    let name = String.capitalize_ascii (Filename.remove_extension path) in
    { scope with modules = Names.add name exported scope.modules } in
  print_endline "#lang racket/base";
  if Sys.argv.(1) = "library" then Printf.printf "(require \"prelude.rkt\") (provide (all-defined-out))\n%s" code
  else begin
    print_endline "(require \"../prelude.rkt\" \"../library.rkt\")";
    ignore (List.fold_left add_file library (List.drop 3 (Array.to_list Sys.argv)))
  end

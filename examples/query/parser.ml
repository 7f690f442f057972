open Lexer

(* The next token is fetched only when it is looked at, so a query is answered before the next line is read. *)
type position = Unread of (unit -> stream) | At of stream
type t = { mutable position : position; mutable variables : (string * Term.t) list }

exception Error of int * string

let create (first : unit -> stream) : t = { position = Unread first; variables = [] }

let current (p : t) : stream =
  match p.position with
  | At stream -> stream
  | Unread next ->
    let stream = next () in
    p.position <- At stream;
    stream

let peek (p : t) : token = (current p).token
let advance (p : t) : unit = p.position <- Unread (current p).rest
let accept (p : t) (token : token) : bool = peek p = token && (advance p; true)
let expected (p : t) (what : string) : 'a = raise (Error ((current p).line, "expected " ^ what))
let close (p : t) (c : char) : unit = if not (accept p (Punctuation c)) then expected p (String.make 1 c)

let named (p : t) (name : string) : Term.t =
  match List.assoc_opt name p.variables with
  | Some known -> known
  | None ->
    let fresh = Term.variable name in
    if name <> "_" then p.variables <- (name, fresh) :: p.variables;
    fresh

(* A term whose operators are all at [limit] or below. *)
let rec term (p : t) (limit : int) : Term.t =
  let rec extend left level =
    let name = match peek p with Name name -> name | Punctuation ',' -> "," | _ -> "" in
    match Operator.find name with
    | Some operator when operator.Operator.level <= limit && level <= operator.Operator.left ->
      advance p;
      extend (Term.Compound (name, [ left; term p operator.Operator.right ])) operator.Operator.level
    | _ -> left in
  extend (primary p) 0

and primary (p : t) : Term.t =
  match peek p with
  | Number n -> advance p; Term.Int n
  | Variable name -> advance p; named p name
  | Name name -> advance p; application p name
  | Punctuation '[' -> advance p; if accept p (Punctuation ']') then Term.list [] else elements p
  | Punctuation '(' ->
    advance p;
    let inner = term p Operator.loosest in
    close p ')';
    inner
  | _ -> expected p "a term"

and application (p : t) (name : string) : Term.t =
  match (name, peek p) with
  | "-", Number n -> advance p; Term.Int (-n)
  | "?-", _ -> Term.Compound (name, [ term p Operator.loosest ])
  | "\\+", _ -> Term.Compound (name, [ term p Operator.negation ])
  | _ -> Term.Compound (name, if accept p (Punctuation '(') then arguments p else [])

and arguments (p : t) : Term.t list =
  let first = term p Operator.argument in
  if accept p (Punctuation ',') then first :: arguments p else (close p ')'; [ first ])

and elements (p : t) : Term.t =
  let head = term p Operator.argument in
  if accept p (Punctuation ',') then Term.cons head (elements p)
  else begin
    let tail = if accept p (Punctuation '|') then term p Operator.argument else Term.list [] in
    close p ']';
    Term.cons head tail
  end

let sentence (p : t) : (Term.t * (string * Term.t) list) option =
  if peek p = End then None
  else begin
    p.variables <- [];
    let whole = term p Operator.loosest in
    if accept p Stop then Some (whole, List.rev p.variables) else expected p "a full stop"
  end

let rec recover (p : t) : unit =
  if peek p <> End && not (accept p Stop) then begin
    advance p;
    recover p
  end

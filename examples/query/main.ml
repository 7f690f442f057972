(* test: from racket *)
(* A query engine for a small Prolog. It reads facts, rules and queries from standard input, and answers each query
   as soon as it has been read:

     shiftc run examples/query/main.ml < examples/query/main.in

   Control operators do two jobs here. [Lexer] is a loop that an effect handler turns into a stream of tokens, and
   [Search] gives [Solver] backtracking, so that the solver reads like a plain recursive interpreter. *)

let answer_limit : int = 10

exception Enough

let describe (variables : (string * Term.t) list) : string =
  let binding (name, term) =
    let value = Printer.show term in
    if name.[0] = '_' || value = name then None else Some (name ^ " = " ^ value) in
  match List.filter_map binding variables with
  | [] -> "yes"
  | bindings -> String.concat ", " bindings

let ask (database : Database.t) (goal : Term.t) (variables : (string * Term.t) list) : unit =
  Printf.printf "?- %s.\n" (Printer.show goal);
  let answers = ref 0 in
  let report () =
    if !answers = answer_limit then raise Enough;
    incr answers;
    Printf.printf "   %s\n" (describe variables) in
  match Search.each (fun () -> Solver.prove database goal; report ()) with
  | () -> if !answers = 0 then print_endline "   no"
  | exception Enough -> print_endline "   and more"
  | exception Term.Error message -> Printf.printf "   error: %s\n" message

let rec session (database : Database.t) (parser : Parser.t) : unit =
  match Parser.sentence parser with
  | None -> ()
  | Some (Term.Compound ("?-", [ goal ]), variables) ->
    ask database goal variables;
    session database parser
  | Some (clause, _) ->
    (try Database.add database clause with Term.Error message -> Printf.printf "error: %s\n" message);
    session database parser
  | exception Parser.Error (line, message) ->
    Printf.printf "line %d: %s\n" line message;
    Parser.recover parser;
    session database parser

let () = session (Database.create ()) (Parser.create (Lexer.tokens read_line))

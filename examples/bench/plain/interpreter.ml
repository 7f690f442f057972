(* test: args 8 *)
(* Runs Fibonacci in a small functional language, by walking its tree and by compiling it to closures. *)
type term =
  | Number of int
  | Variable of int
  | Add of term * term
  | If_less of term * term * term * term
  | Fix of term  (** a function whose body sees its argument as variable 0 and itself as 1 *)
  | Apply of term * term

type value = Int of int | Function of (value -> value)

let number : value -> int = function Int n -> n | Function _ -> failwith "not a number"
let apply (f : value) (x : value) : value = match f with Function f -> f x | Int _ -> failwith "not a function"

let rec eval (env : value list) : term -> value = function
  | Number n -> Int n
  | Variable i -> List.nth env i
  | Add (a, b) -> Int (number (eval env a) + number (eval env b))
  | If_less (a, b, yes, no) -> eval env (if number (eval env a) < number (eval env b) then yes else no)
  | Fix body ->
    let rec self = Function (fun x -> eval (x :: self :: env) body) in
    self
  | Apply (f, x) -> apply (eval env f) (eval env x)

let rec compile : term -> value list -> value = function
  | Number n ->
    let value = Int n in
    fun _ -> value
  | Variable i -> fun env -> List.nth env i
  | Add (a, b) ->
    let a = compile a and b = compile b in
    fun env -> Int (number (a env) + number (b env))
  | If_less (a, b, yes, no) ->
    let a = compile a and b = compile b and yes = compile yes and no = compile no in
    fun env -> if number (a env) < number (b env) then yes env else no env
  | Fix body ->
    let body = compile body in
    fun env ->
      let rec self = Function (fun x -> body (x :: self :: env)) in
      self
  | Apply (f, x) ->
    let f = compile f and x = compile x in
    fun env -> apply (f env) (x env)

let () =
  let call offset = Apply (Variable 1, Add (Variable 0, Number offset)) in
  let fibonacci = Fix (If_less (Variable 0, Number 2, Variable 0, Add (call (-1), call (-2)))) in
  let program = Apply (fibonacci, Number (int_of_string Sys.argv.(1))) in
  Printf.printf "%d %d\n" (number (eval [] program)) (number (compile program []))

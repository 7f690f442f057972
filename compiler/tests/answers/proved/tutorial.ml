(* The classic uses of shift and reset. *)
let rec times = function [] -> 1 | 0 :: _ -> shift (fun _ -> 0) | a :: r -> a * times r
let product = reset (fun () -> times [ 1; 2; 0; 4 ])
let rec append = function [] -> shift (fun k -> k) | a :: r -> a :: append r
let append123 = reset (fun () -> append [ 1; 2; 3 ])
let joined = append123 [ 4; 5 ]

let rec visit = function
  | [] -> shift (fun _ -> [])
  | a :: r -> a :: shift (fun k -> k [] :: reset (fun () -> k (visit r)))

let prefix l = reset (fun () -> visit l)

type tree = Empty | Node of tree * int * tree
type 'a t = Done | Next of int * (unit / 'a -> 'a t / 'a)

let yield n = shift (fun k -> Next (n, k))
let rec walk = function Empty -> () | Node (l, n, r) -> walk l; yield n; walk r
let start tree = reset (fun () -> walk tree; Done)
let rec total = function Done -> 0 | Next (n, k) -> n + total (k ())
let sum = total (start (Node (Empty, 1, Empty)))
let () = print_int (total (start Empty))
let ( % ) to_str () = shift (fun k -> fun x -> k (to_str x))
let sprintf p = reset p
let text = sprintf (fun () -> "x is " ^ (string_of_int % ())) 3
let get () = shift (fun k -> fun state -> k state state)
let tick () = shift (fun k -> fun state -> k () (state + 1))
let run_state thunk = reset (fun () -> let result = thunk () in fun _ -> result) 0
let ticks = run_state (fun () -> tick (); tick (); let a = get () in tick (); get () - a)
let either a b = shift (fun k -> k a; k b)
let choice l = shift (fun k -> List.iter k l);;

reset (fun () -> let p = either true false in let n = choice [ 1; 2 ] in if p then print_int n);;

type term = Var of string | Lam of string * term | App of term * term | Let of string * term * term

let gensym = let count = ref 0 in fun () -> incr count; "t" ^ string_of_int !count

let rec normalize = function
  | Var x -> Var x
  | Lam (x, t) -> Lam (x, reset (fun () -> normalize t))
  | App (f, x) -> shift (fun k -> let t = gensym () in Let (t, App (normalize f, normalize x), k (Var t)))
  | Let (x, a, b) -> normalize (App (Lam (x, b), a))

let ready = Queue.create ()
let pause () = shift (fun k -> Queue.add k ready)
let spawn f = Queue.add (fun () -> reset f) ready
let rec schedule () = if not (Queue.is_empty ready) then (Queue.take ready (); schedule ())
let finished = spawn (fun () -> for i = 1 to 3 do print_int i; pause () done); schedule (); true
let compose f g x = f (g x)
let rec find = function [] -> failwith "none" | x :: r -> if x > 2 then shift (fun k -> string_of_int (k x)) else find r
let annotated : unit / int -> int / string = fun () -> shift (fun k -> string_of_int (k 1));;

1 + shift (fun _ -> "the phrase's answer")

(* Code is specialised for the handlers around it, and must notice when those change. *)
open Effect
open Effect.Deep

type _ Effect.t += Get : int t | Put : int -> unit t | Pause : unit t | Divides : int -> bool t

let rec bump n = if n > 0 then (perform (Put (perform Get + n)); bump (n - 1))

let with_state (start : int) (f : unit -> unit) =
  let state = ref start in
  (try f () with
  | effect Get, k -> continue k !state
  | effect Put n, k -> if n > 100 then raise Exit else (state := n; continue k ()));
  !state

(* One function under two handlers of the same code, and a clause that raises past a [try] inside it. *)
let () =
  let outer = with_state 1 (fun () -> bump 2; print_int (with_state 10 (fun () -> bump 3)); bump 1) in
  Printf.printf " %d\n" outer;
  match with_state 90 (fun () -> try bump 9 with Exit -> print_string "inner") with
  | n -> Printf.printf "%d\n" n
  | exception Exit -> print_endline "outer"

(* The continuation is resumed under another outer handler than it started under. *)
let () =
  let rest : (unit -> unit) ref = ref ignore in
  let first = with_state 1 (fun () -> try bump 1; perform Pause; bump 2 with effect Pause, k -> rest := continue k) in
  Printf.printf "%d %d\n" first (with_state 50 !rest)

(* A shallow handler is replaced at each resumption. *)
let () =
  let rec drive : type a. int -> (a, unit) Shallow.continuation -> a -> unit =
   fun n k v ->
    let effc (type b) (e : b t) =
      match e with Get -> Some (fun (k : (b, unit) Shallow.continuation) -> drive (n * 2) k n) | _ -> None
    in
    Shallow.continue_with k v { retc = ignore; exnc = raise; effc }
  in
  Printf.printf "%d\n" (with_state 0 (fun () -> drive 1 (Shallow.fiber bump) 4))

(* A chain of clauses that each ask the next one out, ended in three ways. *)
let rec chain d (f : unit -> unit) : unit =
  if d > 5 then f ()
  else try chain (d + 1) f with effect Divides n, k -> continue k (if n mod d = 0 then true else perform (Divides n))

let ask () = List.iter (fun n -> Printf.printf "%b " (perform (Divides n))) [ 10; 9; 7; 8 ]

let () =
  (try chain 2 ask with effect Divides _, k -> continue k false);
  (try chain 2 ask with effect Divides n, k -> (continue k true : unit); print_int n);
  try chain 2 (fun () -> try ask () with Unhandled _ -> print_string "inside") with Unhandled _ -> print_endline " outside"

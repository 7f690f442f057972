(* Clauses that are inlined at their performs, reached through other handlers and by each way out. *)
open Effect
open Effect.Deep

type _ Effect.t += Get : int Effect.t | Put : int -> unit Effect.t | Log : string -> unit Effect.t | Fail : int -> int Effect.t

let[@inline never] risky n = if n mod 7 = 6 then invalid_arg "risky" else n

let work steps =
  for i = 1 to steps do
    let seen = try perform Get with Invalid_argument _ -> print_endline "wrong side"; 0 in
    perform (Put (seen + i));
    if i mod 3 = 0 then perform (Log (string_of_int (try perform (Fail i) with Not_found -> -i)))
  done

let with_state start f =
  let state = ref start in
  match f () with
  | () -> !state
  | exception Invalid_argument _ -> print_endline "wrong handler"; 0
  | effect Get, k -> continue k (risky !state)
  | effect Put n, k -> if n > 60 then raise Exit else (state := n; continue k ())

let with_constant f = try f () with effect Get, k -> continue k 1 | effect Put _, k -> continue k ()

let with_log f =
  let lines = ref [] in
  let result = try f () with
    | effect Log line, k -> lines := line :: !lines; continue k ()
    | effect Fail n, k -> if n land 1 = 0 then discontinue k Not_found else continue k n in
  print_endline (String.concat " " (List.rev !lines));
  result

let report f = match f () with
  | n -> Printf.printf "%d\n" n
  | exception Effect.Unhandled _ -> print_endline "unhandled"
  | exception e -> print_endline (Printexc.to_string e)

let () =
  List.iter (fun start ->
    report (fun () -> with_log (fun () -> with_state start (fun () -> work 9)));
    report (fun () -> with_state start (fun () -> with_log (fun () -> work 12))))
    [ 0; 1; 2; 4; 8 ];
  report (fun () -> with_state 1 (fun () -> with_log (fun () -> with_constant (fun () -> work 6))));
  report (fun () -> with_state 1 (fun () -> work 3));
  report (fun () -> work 1; 0)

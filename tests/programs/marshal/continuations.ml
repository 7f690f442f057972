(* test: from design *)
(* A loaded continuation gives what the original gives. *)
open Effect
open Effect.Deep

let copy (v : 'a) : 'a = Marshal.from_string (Marshal.to_string v [ Closures ]) 0
let show name numbers = print_endline (String.concat " " (name :: List.map string_of_int numbers))

let () =
  let sum = reset (fun () -> 1 + shift (fun k -> let loaded = copy k in loaded 10 * loaded 100)) in
  show "twice" [ sum ]

(* Every step appends to the trail. *)
let rec visit = function [] -> [] | x :: rest -> visit (control (fun k -> x :: copy k rest))
let () = show "trail" (prompt (fun () -> visit [ 1; 2; 3; 4; 5 ]))

exception Stop of int

let () =
  let body () = try if shift (fun k -> copy k true + copy k false) then raise (Stop 30) else 4 with Stop n -> n in
  show "try" [ reset body ]

let () =
  let rec scaled n (x : float) (bits : int64) =
    if n = 0 then shift (fun k -> copy k 0.5) else
      let x = x *. 2. and bits = Int64.add bits 1L in
      let below = scaled (n - 1) x bits in
      below +. x +. Int64.to_float (Int64.sub bits Int64.min_int)
  in
  print_endline (reset (fun () -> string_of_float (scaled 3 1. Int64.min_int)))

let outer : int Delimcc.prompt = Delimcc.new_prompt ()

let () =
  let open Delimcc in
  let inner = new_prompt () in
  let resume k () = 1000 + push_prompt outer (fun () -> push_subcont (copy k) (fun () -> 3)) in
  let body () = 20 + push_prompt inner (fun () -> let n = take_subcont outer resume in 500 + abort inner n) in
  show "prompts" [ push_prompt outer body ];
  let again k () = 1000 + push_prompt outer (fun () -> 500 + push_subcont (copy k) (fun () -> 7)) in
  show "top-level prompt" [ push_prompt outer (fun () -> let n = take_subcont outer again in abort outer n) ]

type _ t += Ask : int t | Pause : int t

let () =
  let asking () = match let a = perform Pause in a + perform Ask with n -> 2 * n | effect Ask, k -> continue k 5 in
  match asking () with
  | n -> show "handlers" [ n ]
  | effect Pause, k ->
      let loaded = copy k in
      continue (copy k) 1;
      continue loaded 2;
      (try continue (copy loaded) 0 with Continuation_already_resumed -> print_endline "spent");
      continue k 3

(* The capture passes over a clause that is running on top of its handler. *)
let () =
  let handled () = match 1 + perform Ask with n -> n | effect Ask, k -> continue k (shift (fun c -> copy c 10 + copy c 20)) in
  show "clause" [ reset handled ]

let () =
  let rec handler : (int, int) Shallow.handler =
    { retc = Fun.id; exnc = raise;
      effc = (fun (type a) (e : a t) ->
        match e with Ask -> Some (fun (k : (a, int) Shallow.continuation) -> Shallow.continue_with (copy k) 4 handler) | _ -> None) }
  in
  show "shallow" [ Shallow.continue_with (copy (Shallow.fiber (fun n -> n + (perform Ask * perform Ask)))) 1 handler ]

let () = show "phrase" [ 1 + shift (fun k -> copy k 1; copy k 2) ]

let () =
  let p = Delimcc.new_prompt () and out = open_out_bin "k" in
  Delimcc.init_global_closure p;
  Delimcc.register_global_closure p;
  Delimcc.push_prompt p (fun () -> Delimcc.take_subcont p (fun k () -> Delimcc.output_delim_value out k));
  Printf.printf "small %b\n" (pos_out out < 200);
  close_out out;
  Delimcc.push_subcont (Marshal.from_channel (open_in_bin "k")) (fun () -> print_endline "resumed")

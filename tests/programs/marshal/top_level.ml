(* test: from design *)
(* What code refers to is named if it is a top-level value, and copied if not. *)
type account = { balance : int ref; owner : string }

let copy (v : 'a) : 'a = Marshal.from_string (Marshal.to_string v [ Closures ]) 0
let total = ref 0
let account = { balance = ref 0; owner = "me" }
let next = let count = ref 0 in fun () -> incr count; !count

let[@inline never] deposit (account : account) (cell : int ref) (out : out_channel) : unit =
  incr account.balance;
  let first = next () and local = ref 0 in
  let amount = shift (fun k -> copy k 10; copy k 100) in
  List.iter (fun r -> r := !r + amount) [ cell; local ];
  account.balance := !(account.balance) + amount;
  Printf.fprintf out "%d %d %d\n" !local first (next ())

let () =
  reset (fun () -> deposit account total stdout);
  Printf.printf "%d %d\n" !total !(account.balance)

(* The value that is asked for is copied even if it is a top-level one. *)
let () = Printf.printf "%d\n" (let before = next () in let inside = copy next () in inside + next () - (2 * before))

exception Mine of int

let () =
  let exception Local in
  let describe = function Mine n -> string_of_int n | Not_found -> "Not_found" | Local -> "Local" | e -> "a new " ^ Printexc.to_string e in
  List.iter (fun e -> print_endline (describe e)) (copy [ Mine 1; Not_found; Local ]);
  let e, is_local = copy (Local, function Local -> true | _ -> false) in
  Printf.printf "%b %b\n" (is_local e) (is_local Local)

let () =
  let out = open_out "log" in
  let kept = ref [ "whole" ] in
  (try ignore (copy (kept, fun () -> flush out)) with Invalid_argument message -> print_endline message);
  print_endline (List.hd !kept);
  close_out out;
  try output_string (copy out) "x" with Sys_error message -> print_endline message

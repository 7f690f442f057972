(* test: args 30 *)
(* One handler feeds lines of dollar signs to a parser, and another sums the counts that it emits. *)
open Effect
open Effect.Deep

type _ Effect.t += Read : char Effect.t | Emit : int -> unit Effect.t

exception Stop

let rec parse (count : int) : unit =
  match perform Read with
  | '$' -> parse (count + 1)
  | '\n' ->
    perform (Emit count);
    parse 0
  | _ -> raise Stop

let feed (n : int) (parser : unit -> unit) : unit =
  let line = ref 0 and remaining = ref 0 in
  try parser () with
  | effect Read, k ->
    if !line > n then raise Stop
    else if !remaining = 0 then begin
      incr line;
      remaining := !line;
      continue k '\n'
    end
    else begin
      decr remaining;
      continue k '$'
    end

let run (n : int) : int =
  let sum = ref 0 in
  match try feed n (fun () -> parse 0) with Stop -> () with
  | () -> !sum
  | effect Emit count, k ->
    sum := !sum + count;
    continue k ()

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

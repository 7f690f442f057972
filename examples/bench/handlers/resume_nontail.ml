(* test: args 5 *)
(* The handler works on the result of each resumption, so its frames pile up. *)
open Effect
open Effect.Deep

type _ Effect.t += Operator : int -> unit Effect.t

let mix (x : int) (y : int) : int = abs (x - (503 * y) + 37) mod 1009

let rec loop (i : int) (seed : int) : int =
  if i = 0 then seed
  else begin
    perform (Operator i);
    loop (i - 1) seed
  end

let round (n : int) (seed : int) : int = try loop n seed with effect Operator x, k -> mix x (continue k ())

let rec repeat (rounds : int) (n : int) (seed : int) : int =
  if rounds = 0 then seed else repeat (rounds - 1) n (round n seed)

let () = Printf.printf "%d\n" (repeat 1000 (int_of_string Sys.argv.(1)) 0)

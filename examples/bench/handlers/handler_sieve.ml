(* test: args 200 *)
(* Sums the primes below n; each prime found installs a handler that rules out its multiples. *)
open Effect
open Effect.Deep

type _ Effect.t += Prime : int -> bool Effect.t

let rec primes (i : int) (n : int) (sum : int) : int =
  if i >= n then sum
  else if perform (Prime i) then
    try primes (i + 1) n (sum + i) with
    | effect Prime candidate, k -> continue k (if candidate mod i = 0 then false else perform (Prime candidate))
  else primes (i + 1) n sum

let run (n : int) : int = try primes 2 n 0 with effect Prime _, k -> continue k true

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

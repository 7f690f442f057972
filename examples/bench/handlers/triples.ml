(* test: from racket; args 10 *)
(* Sums a hash of the decreasing triples that add up to n, found by flipping a coin both ways. *)
open Effect

type _ Effect.t += Flip : bool Effect.t

exception Fail

let modulus : int = 1_000_000_007

let rec choice (n : int) : int = if n < 1 then raise Fail else if perform Flip then n else choice (n - 1)

let triple (n : int) : int * int * int =
  let i = choice n in
  let j = choice (i - 1) in
  let k = choice (j - 1) in
  if i + j + k = n then (i, j, k) else raise Fail

let run (n : int) : int =
  match triple n with
  | i, j, k -> ((53 * i) + (2809 * j) + (148877 * k)) mod modulus
  | exception Fail -> 0
  | effect Flip, k ->
    let r = Multicont.Deep.promote k in
    let taken = Multicont.Deep.resume r true in
    (taken + Multicont.Deep.resume r false) mod modulus

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

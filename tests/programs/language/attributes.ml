[@@@warning "-32"]
[@@@unknown anything 1 + 2]
type t = A [@first] | B of (int [@boxed]) [@@deriving show, eq]
type wrapped = Wrapped of float [@@unboxed]
let[@inline] double x = x * 2
let[@inline never] rec count n acc = if n = 0 then acc else (count [@tailcall]) (n - 1) (acc + 1) [@@specialise]
let[@tail_mod_cons] rec copy = function [] -> [] | x :: r -> x :: copy r
let () = let (Wrapped f) = Wrapped 1.5 in Printf.printf "%d %g\n" ((double [@inlined]) (count 4 (List.length (copy [A])))) f

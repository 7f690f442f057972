(* test: from racket; args 6 *)
(* Counts the ways to place n queens; each Pick is resumed once for every row. *)
open Effect

type _ Effect.t += Pick : int -> int Effect.t

exception Clash

let rec safe (queen : int) (distance : int) : int list -> bool = function
  | [] -> true
  | q :: rest -> queen <> q && queen <> q + distance && queen <> q - distance && safe queen (distance + 1) rest

let rec place (size : int) (column : int) : int list =
  if column = 0 then []
  else
    let rest = place size (column - 1) in
    let next = perform (Pick size) in
    if safe next 1 rest then next :: rest else raise Clash

let run (n : int) : int =
  match place n n with
  | _ -> 1
  | exception Clash -> 0
  | effect Pick size, k ->
    let r = Multicont.Deep.promote k in
    let rec sum row total = if row > size then total else sum (row + 1) (total + Multicont.Deep.resume r row) in
    sum 1 0

let () = Printf.printf "%d\n" (run (int_of_string Sys.argv.(1)))

(* test: from racket; args 6 *)
(* Counts the ways to place n queens; each choice resumes its continuation once for every row. *)
let choose (size : int) : int =
  shift (fun k ->
    let rec sum row total = if row > size then total else sum (row + 1) (total + k row) in
    sum 1 0)

let rec safe (queen : int) (distance : int) : int list -> bool = function
  | [] -> true
  | q :: rest -> queen <> q && queen <> q + distance && queen <> q - distance && safe queen (distance + 1) rest

let rec place (size : int) (column : int) (board : int list) : int =
  if column = 0 then 1
  else
    let next = choose size in
    if safe next 1 board then place size (column - 1) (next :: board) else 0

let () =
  let n = int_of_string Sys.argv.(1) in
  Printf.printf "%d\n" (reset (fun () -> place n n []))

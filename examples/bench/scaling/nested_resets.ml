(* test: from racket; args 200 *)
(* Enters n delimiters, removes them one at a time by shift0, and puts them all back. *)
let rec peel (n : int) : int = if n = 0 then 0 else shift0 (fun k -> k (peel (n - 1)))

let rec nest (n : int) (inner : unit -> int) : int =
  if n = 0 then inner () else reset0 (fun () -> n + nest (n - 1) inner)

let () =
  let n = int_of_string Sys.argv.(1) in
  Printf.printf "%d\n" (nest n (fun () -> peel n))

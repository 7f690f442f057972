(* test: from racket *)
let choose n = shift (fun k -> let total = ref 0 in for i = 1 to n do total := !total + k i done; !total)
let rec safe q d = function [] -> true | p :: r -> p <> q && abs (p - q) <> d && safe q (d + 1) r
let rec place n row board = if row = n then 1 else let q = choose n in if safe q 1 board then place n (row + 1) (q :: board) else 0
let () = for n = 1 to 6 do Printf.printf "%d " (reset (fun () -> place n 0 [])) done

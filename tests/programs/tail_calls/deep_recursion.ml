let rec sum n = if n = 0 then 0 else n + sum (n - 1)
let rec ackermann m n = if m = 0 then n + 1 else if n = 0 then ackermann (m - 1) 1 else ackermann (m - 1) (ackermann m (n - 1))
let () = Printf.printf "%d %d\n" (sum 1_000_000) (ackermann 2 300)

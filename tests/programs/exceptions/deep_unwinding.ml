exception Depth of int
let rec dive n = if n = 0 then raise (Depth 0) else 1 + dive (n - 1)
let rec relay n = if n = 0 then raise (Depth 0) else try relay (n - 1) with Depth d when n mod 100 = 0 -> raise (Depth (d + 1))
let () =
  (try print_int (dive 50_000) with Depth d -> print_int d);
  try relay 1000 with Depth d -> Printf.printf " %d\n" d

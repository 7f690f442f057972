let f a b =
  let finish x y = x * 100 + y + a in
  let low, high = if a < b then (a, b) else if a = b then (0, 0) else (b, a) in
  let rec search i = if i > high then finish 0 i else if i * i > high then finish i low else search (i + 1) in
  1 + (try if low < 0 then raise Exit else search low with Exit -> finish (-1) (search 0))
let () = List.iter (fun (a, b) -> Printf.printf "%d " (f a b)) [(1, 20); (20, 1); (3, 3); (-2, 9)]

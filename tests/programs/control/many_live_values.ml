(* test: from racket *)
let pick a b = shift (fun k -> k a; k b)
let f a b c d e x y z g h i j k l =
  let m = pick 1 2 in
  let w = pick 0.5 1.5 in
  Printf.printf "%d %s %.2f\n" (a + b * m + c + d + e * m + j + k + l) (g ^ h ^ i) (x +. y *. w +. z)
let () = reset (fun () -> f 1 2 3 4 5 0.25 2. 8. "g" "h" "i" 6 7 (pick 8 80))

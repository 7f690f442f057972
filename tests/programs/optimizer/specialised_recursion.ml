let rec alternate f g n x = if n = 0 then x else alternate g f (n - 1) (f x)
let rec grow f n = if n = 0 then f 1 else grow (fun x -> f x + n) (n - 1)
let rec fix f x = f (fix f) x
let rec iterate f n x = if n = 0 then x else iterate f (n - 1) (f x)
let () =
  Printf.printf "%d %d %d\n" (alternate succ (( * ) 2) 9 0) (grow succ 20) (fix (fun self n -> if n = 0 then 1 else n * self (n - 1)) 10);
  Printf.printf "%d %g\n" (iterate (iterate (iterate succ 3) 4) 5 0) (iterate (fun x -> x /. 2.) 3 1.)

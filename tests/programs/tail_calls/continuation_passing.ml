let rec fib n k = if n < 2 then k n else fib (n - 1) (fun a -> fib (n - 2) (fun b -> k (a + b)))
let rec map f l k = match l with [] -> k [] | x :: r -> f x (fun y -> map f r (fun ys -> k (y :: ys)))
let () = map fib [1; 5; 10; 12] (List.iter (Printf.printf "%d "))

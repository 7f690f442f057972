type 'a stream = Cons of 'a * 'a stream Lazy.t
let rec map f (Cons (x, r)) = Cons (f x, lazy (map f (Lazy.force r)))
let rec merge (Cons (x, r) as a) (Cons (y, s) as b) =
  if x < y then Cons (x, lazy (merge (Lazy.force r) b)) else if y < x then Cons (y, lazy (merge a (Lazy.force s)))
  else Cons (x, lazy (merge (Lazy.force r) (Lazy.force s)))
let rec hamming = Cons (1, lazy (merge (map (( * ) 2) hamming) (merge (map (( * ) 3) hamming) (map (( * ) 5) hamming))))
let rec nth (Cons (x, (lazy r))) n = if n = 0 then x else nth r (n - 1)
let () = List.iter (fun n -> Printf.printf "%d " (nth hamming n)) [0; 10; 100; 300]

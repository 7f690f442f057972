let rec fib n a b = if n = 0 then a else fib (n - 1) b (a + b)
let rec spin n a b c = if n = 0 then Printf.sprintf "%s%s%s" a b c else spin (n - 1) c a b
let rec collect n acc = if n = 0 then acc else collect (n - 1) ((fun () -> n) :: acc)
let () = Printf.printf "%d %s " (fib 80 0 1) (spin 100 "a" "b" "c"); List.iter (fun f -> print_int (f ())) (collect 5 [])

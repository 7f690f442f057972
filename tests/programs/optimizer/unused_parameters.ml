let rec count unused n label = if n = 0 then label else count (print_int n; unused) (n - 1) label
let rec split n = if n = 0 then (0, 0.) else let a, b = split (n - 1) in (a + n, b +. 0.5)
let () = print_string (count () 3 "done"); print_int (fst (split 10)); print_float (snd (List.hd (List.map split [5])))

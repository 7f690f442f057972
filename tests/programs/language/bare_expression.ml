let rec fact n = if n = 0 then 1 else n * fact (n - 1) in
print_int (fact 20); print_newline ()

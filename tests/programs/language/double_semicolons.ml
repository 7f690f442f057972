let x = 1;;
print_int x;;
let f y = x + y let x = 10;;
print_int (f x);;
let z = 3 in print_int z;;
;; print_newline ()

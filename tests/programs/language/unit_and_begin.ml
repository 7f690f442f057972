let f () () = begin end
let g = function () -> begin print_string "a"; print_string "b"; end
let _ = f (g ()) ()
let _unused, () = (1, print_string "c")
let () = if 1 > 2 then begin print_string "no" end; (print_string "d";); List.iter print_int [1; 2;]

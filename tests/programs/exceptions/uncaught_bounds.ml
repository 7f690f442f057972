(* test: exit 2; stderr index out of bounds *)
let () = let a = [| 1; 2; 3 |] in for i = 0 to 3 do print_int a.(i) done

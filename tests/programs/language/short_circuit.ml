let t s = print_string s; true
let f s = print_string s; false
let () =
  List.iter (Printf.printf " %b")
    (let a = t "a" || t "b" in let b = f "c" && t "d" in
     let c = (f "e" || t "f") && not (f "g" && t "h") in [a; b; c]);
  let both = ( && ) in
  Printf.printf " %b" (List.fold_left both true [true; false]);
  Printf.printf " %b\n" (( || ) (t "i") (t "j"))

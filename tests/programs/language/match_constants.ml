let number = function 0 -> "zero" | 1 | 2 | 3 -> "few" | -1 -> "minus" | 1000 -> "k" | 4611686018427387903 -> "max" | _ -> "other"
let char = function 'a' .. 'f' | 'A' .. 'F' -> "hex" | '0' .. '9' -> "digit" | 'c' .. 'z' -> "low" | '\128' .. '\255' -> "high" | _ -> "?"
let string = function "" -> 0 | "a" -> 1 | "ab" -> 2 | "abcdefgh" -> 3 | "abcdefghi" -> 4 | "a\000" -> 5 | _ -> 6
let float = function 0. -> "zero" | 1.5 -> "half" | -2. -> "neg" | _ -> "other"
let boxed = function 0L, _ -> 0 | _, -1l -> 1 | _ -> 2
let () =
  List.iter (fun n -> Printf.printf "%s " (number n)) [0; 2; -1; 4; 1000; max_int; min_int];
  String.iter (fun c -> Printf.printf "%s " (char c)) "cG5z\200 ";
  List.iter (fun s -> print_int (string s)) [""; "a"; "a" ^ "b"; "abcdefgh"; "abcdefghi"; "a\000"; "b"];
  List.iter (fun f -> Printf.printf " %s" (float f)) [-0.; 1.5; -2.; nan];
  List.iter (fun p -> Printf.printf " %d" (boxed p)) [(0L, 1l); (1L, -1l); (1L, 1l)];
  print_newline ()

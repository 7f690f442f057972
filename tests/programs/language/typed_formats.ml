let log prefix fmt = Printf.ksprintf (fun s -> print_endline (prefix ^ s)) fmt
let pair : (int -> string -> 'a, 'b, 'c, 'a) format4 = "<%d,%s>"
let () =
  log "> " "%5d|%-5d|%05d|%+d|%x|%c|%b|%%" 1 2 3 4 255 'c' true;
  log "" (pair ^^ " %.*f") 1 "a" 2 3.14159;
  let later = Printf.printf "%s and %s\n" "partial" in
  print_string "first "; later "a"; later "b";
  Printf.printf "%a %t\n" (fun out n -> output_string out (string_of_int n)) 3 (fun out -> output_char out 't')

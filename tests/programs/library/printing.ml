let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
open Printf

let () =
  List.iter
    (fun n -> printf "%d|%5i|%-5d|%05d|%+d|% d|%.3d|%8.3d|%-8.3d|%u|%x|%#X|%#o|%#d|%#010x|%.0d|%#.6x\n" n n n n n n n n n n n n n n n n n)
    [ 0; 7; -42; 1234567; max_int; min_int ];
  printf "%ld %lx %lu %Ld %Lx %nd %no %#Ld\n" (-1l) (-1l) (-1l) Int64.min_int (-1L) 5n (-1n) 1000L;
  printf "%s|%6s|%-6s|%S|%8S|%c|%C|%C|%b|%6B|%%|%@|%,|%!%s|%5s\n" "a" "b" "c" "\"\n" "e" 'f' '\'' '\200' true false "g" "h";
  printf "%*d|%-*d|%*d|%.*f|%*.*f|%0*d\n" 4 1 4 2 (-4) 3 2 3.14159 8 1 2.5 4 (-5);
  printf "@[<v 2>a@,b@ c@;<1 2>@]@.@@@%%@%d@<3>x@{<%s>y@}@\n@?@z@" 1 "tag";
  printf "\n%(%d-%s%)|%d|%{%d%s%.2f%}\n" "<%03d,%S>" 5 "x" 6 "%x%S%g";
  let partial = printf "before %d %s\n" in
  print_string "first ";
  let one = partial 1 in
  one "a"; one "b";
  let pair () (a, b) = sprintf "(%d, %d)" a b in
  print_endline (sprintf "%a %t" pair (1, 2) (fun () -> "t"));
  fprintf stdout "%a%t\n" (fun out n -> fprintf out "[%d]" n) 3 (fun out -> output_string out "!");
  let joined = format_of_string "%d " ^^ "%s\n" in
  printf joined 1 (string_of_format (format_of_string "%d " ^^ "%s"));
  let log verbose format = if verbose then printf ("log: " ^^ format ^^ "\n") else ifprintf stdout format in
  log true "%d %s" 1 "yes"; log false "%d %s" 2 "no";
  kfprintf (fun out -> output_string out " then\n") stdout "%d" 9;
  attempt (fun () -> ksprintf failwith "%s %d" "error" 4);
  attempt (fun () -> printf "%_d")

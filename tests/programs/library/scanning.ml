let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
open Scanf

let p = Printf.printf

let () =
  sscanf " 12 -3_0 0x1f 0b11 ff 17" " %d %d %i %i %x %o" (p "%d %d %d %d %d %d\n");
  sscanf "123456 7 8" "%2d%3d%_d %ld %Ld" (p "%d %d %ld %Ld\n");
  sscanf "1.5 -2e3 .25 7 0x1p4 3.14159" "%f %e %g %f %h %.2f%d" (p "%g %g %g %g %g %g %d\n");
  sscanf "word two,three;rest of\nline" "%s %s@,%[^;];%[^\n]\n%3s%c" (p "%S %S %S %S %S %C\n");
  sscanf "\"a\\n\\065\\\"\" '\\t' true 50%" "%S %C %B %d%%%!" (p "%S %C %b %d\n");
  sscanf "abc]-12" "%[]a-c]%0c%n%[-0-9]%s" (p "%S %C %d %S %S\n");
  sscanf "(1,2) 3" ("%r" ^^ " %d") (fun s -> bscanf s "(%d,%d)" ( + )) (p "%d %d\n");
  let source = Scanning.from_string "1 2\r\n3 4\n" in
  while not (Scanning.end_of_input source) do bscanf source "%d %d\n" (p "%d+%d ") done;
  p "%b %s\n" (sscanf_opt "x" "%d" Fun.id = None) (unescaped "a\\tb");
  p (format_from_string "[%-4d|%5.1f|%s]\n" "%d%f%s") 1 2. "c";
  List.iter attempt
    [ (fun () -> sscanf "x" "%d" ignore); (fun () -> sscanf "" "%d" ignore); (fun () -> sscanf "ab" "ac" ()); (fun () -> sscanf "1 " "%d%!" ignore);
      (fun () -> sscanf "99999999999999999999" "%d" ignore); (fun () -> sscanf "x" "%f" ignore); (fun () -> sscanf "" " %f" ignore);
      (fun () -> sscanf "" " %s" ignore); (fun () -> sscanf "maybe" "%B" ignore); (fun () -> sscanf "\"open" "%S" ignore);
      (fun () -> sscanf "g" "%x" ignore); (fun () -> sscanf "1" "%d" (fun _ -> failwith "receiver")) ];
  try ignore (format_from_string "%s" "%d") with Scan_failure _ -> print_endline "mismatch"

let say format = Printf.printf (format ^^ "; ")

let specs =
  Arg.[ ("-v", Unit (fun () -> say "v"), " Be loud"); ("-n", Int (say "n=%d"), "<count> How many"); ("--scale", Float (say "%g"), "<a b>\tScale");
        ("-mode", Symbol ([ "a"; "b" ], say "mode=%s"), " Mode"); ("-pair", Tuple [ String (say "%s"); Bool (say "%b") ], "");
        ("--", Rest_all (fun words -> say "%s" (String.concat "," words)), " The rest") ]

let run words =
  let anonymous word = if word = "bad" then raise (Arg.Bad "no good") else say "<%s>" word in
  match Arg.parse_argv ~current:(ref 0) (Array.of_list ("prog" :: words)) specs anonymous "usage" with
  | () -> print_newline ()
  | exception Arg.Bad text -> print_endline (List.hd (String.split_on_char '\n' text))
  | exception Arg.Help text -> print_string text

let () =
  List.iter run
    [ [ "-v"; "x"; "-n"; "3"; "--scale=1.5"; "-mode"; "b"; "-pair"; "s"; "true"; "--"; "-v"; "y" ]; [ "-n" ]; [ "-n"; "x" ]; [ "-n=x" ];
      [ "-v=1" ]; [ "-mode"; "c" ]; [ "-z" ]; [ "-z=1" ]; [ "bad" ]; [ "--help" ] ];
  print_string (Arg.usage_string (Arg.align specs) "aligned");
  print_string (Arg.usage_string (Arg.align ~limit:6 specs) "limited")

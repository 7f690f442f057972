let () =
  List.iter
    (fun p -> Filename.(Printf.printf "%S %S %S %S %S %S %b %b\n" p (dirname p) (basename p) (extension p) (remove_extension p) (concat p "x") (is_relative p) (is_implicit p)))
    [ ""; "/"; "//"; "a"; "a/"; "/a"; "a//b.c//"; "./a.tar.gz"; "../.hidden"; "a.b/c"; "..a"; "a..b"; "a."; ".."; "/a/b/c.ml" ];
  print_endline (Filename.quote_command "it's" ~stdin:"in" ~stdout:"o" ~stderr:"o" [ "a b"; "" ]);
  print_endline (Filename.chop_suffix "a.ml" ".ml")

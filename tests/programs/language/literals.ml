let () =
  Printf.printf "%d %d %d %d %d %d\n" 1_000 0xFF 0o17 0b1010 (-4611686018427387904) 0x7fff_ffff_ffff_ffff;
  Printf.printf "%g %g %g %g %g %g\n" 1. 1e3 1_0.2_5 0x1.8p1 1.5E-3 (-0x1p-2);
  Printf.printf "%ld %Ld %nd %ld\n" 1l (-9223372036854775808L) 42n 0xffff_ffffl;
  List.iter (fun c -> Printf.printf "%d " (Char.code c)) ['a'; '\n'; '\\'; '\''; '"'; '\065'; '\x7f'; '\o101'; '\b'; '\ '];
  Printf.printf "%S %S %S\n" "a\tb\000\255\u{e9}" {|no \n "escape"|} {id|a|}b|id};
  print_endline "one \
                 line"

let f a b c d e = (((a * 10 + b) * 10 + c) * 10 + d) * 10 + e
let id = Sys.opaque_identity
let () =
  let f1 = f 1 in let f2 = id f1 2 in let f4 = id f2 3 4 in
  List.iter (Printf.printf "%d ") [f4 5; f4 6; f2 7 8 9; id (id (id f 9 8) 7) 6 5; f1 0 0 0 0];
  List.iter (fun g -> Printf.printf "%d " (g 0)) (List.map2 (f 1 1) [2; 3] [4; 5]);
  print_newline ()

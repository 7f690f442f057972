(* test: env SHIFTC_STACK=1M *)
let rec small n acc = if n = 0 then acc else large (n - 1) acc 1 2 3 4 5 6 7 8 9 10 11 n
and large n acc a b c d e f g h i j k l =
  if n land 1 = 0 then small n ((acc + a - b + c - d + e - f + g - h + i - j + k + l) land 0xffffff)
  else (Sys.opaque_identity large) (n - 1) acc l a b c d e f g h i j k
let () = print_int (small 400_000 0)

type r = { mutable v : int }
let say s v = print_string s; v
let () =
  let a = [| 0; 0 |] and r = { v = 0 } and c = ref 0 in
  (say "a" a).(say "i" 1) <- say "v" 5;
  (say "r" r).v <- say "v" 6;
  say "c" c := say "v" 7;
  print_int (say "a" a).(say "i" 1);
  print_int (r.v + !c)

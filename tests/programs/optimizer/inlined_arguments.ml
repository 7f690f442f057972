let twice x = x + x
let never _ = 0
let flipped a b = b - a
let delayed x = fun () -> x
let next = let n = ref 0 in fun () -> incr n; !n
let () =
  print_int (twice (next ())); print_int (never (next ())); print_int (flipped (next ()) (next ()));
  let f = delayed (next ()) in
  ignore (next ()); print_int (f ()); print_int (f ());
  let once = next () in
  for _ = 1 to 2 do print_int once done

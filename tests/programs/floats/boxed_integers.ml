let fnv s = String.fold_left (fun h c -> Int64.mul (Int64.logxor h (Int64.of_int (Char.code c))) 0x100000001b3L) 0xcbf29ce484222325L s
let xorshift x = Int32.(let x = logxor x (shift_left x 13) in let x = logxor x (shift_right_logical x 17) in logxor x (shift_left x 5))
let () =
  let state = ref 1l in
  for _ = 1 to 50 do state := xorshift !state done;
  Printf.printf "%Lx %ld %ld %b %nd\n" (fnv "delimited") !state (Int32.succ Int32.max_int) (Some (-1L) < Some 1L) (Nativeint.div 7n (-2n))

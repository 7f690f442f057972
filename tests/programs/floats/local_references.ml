let () =
  let sum = ref 0. and best = ref neg_infinity and history = ref [] in
  for i = 1 to 20 do
    let x = float (i * 7 mod 11) /. 4. in
    (try sum := !sum +. x; if x > 2. then raise Exit; sum := !sum *. 0.5 with Exit -> history := !sum :: !history);
    if !sum > !best then best := !sum
  done;
  List.iter (Printf.printf "%.6f ") (!sum :: !best :: !history)

(* test: env SHIFTC_STACK=1M *)
let table : (int -> int -> int) array = Array.make 3 (fun _ acc -> acc)
let step k n acc = if n = 0 then acc else table.(n mod 3) (n - 1) (acc + k)
let () =
  table.(0) <- step 1;
  table.(1) <- (fun n acc -> step 2 n acc);
  let last = step 3 0 and rest = ref 0 in
  let resume acc = step 3 !rest acc in
  table.(2) <- (fun n -> if n = 0 then last else (rest := n; resume));
  print_int (step 0 300_000 0)

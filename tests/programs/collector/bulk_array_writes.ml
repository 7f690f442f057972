let sum = Array.fold_left (fun s r -> s + !r) 0
let () =
  let old = Array.make 2000 (ref 1) in
  Gc.full_major ();
  Array.blit (Array.init 20 ref) 0 old 100 20;
  Array.fill old 1500 300 (ref 5);
  Array.blit old 100 old 110 20;
  let copy = Array.append old [| ref 7 |] and big = Array.make 100_000 (ref (Array.length old)) in
  Gc.minor ();
  Printf.printf "%d %d %d\n" (sum old) (sum copy) (sum big)

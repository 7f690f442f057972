let[@inline never] swap a i j = let t = a.(i) in a.(i) <- a.(j); a.(j) <- t
let[@inline never] pair x y = [| x; y |]
let[@inline never] fill n x = Array.make n x
let show a = Array.iter (Printf.printf "%g ") a; print_newline ()
let () =
  let a = [| 1.; 2.; 3. |] in
  swap a 0 2; show a;
  let b = pair 1.5 2.5 and c = fill 2 0.5 in
  c.(1) <- b.(0) +. b.(1); show c;
  show (Array.concat [[||]; a; Array.map float [| 7; 8 |]; Array.of_list [9.]; Array.sub b 1 1]);
  Array.sort compare a; Array.blit b 0 a 1 2; show a;
  Printf.printf "%b %d\n" (b = [| 1.5; 2.5 |]) (Array.map int_of_float b).(1)

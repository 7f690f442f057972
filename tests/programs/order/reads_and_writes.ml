let r = ref 0
let bump () = incr r; !r
let pair a b = Printf.printf "%d,%d " a b
let () =
  let x = !r in let y = bump () in pair x y;
  pair (bump ()) (bump ());
  let a = [| 1 |] in
  let before = a.(0) in
  a.(0) <- 2; pair before a.(0);
  let local = ref 1 in
  let old = !local in
  local := 5; pair old !local;
  pair !r (bump ())

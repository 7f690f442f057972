let rec f n a x b y c z d w e v g u h t i s j r k q =
  if n = 0 then Printf.sprintf "%s %g %g %g %g %g %g %g %g %g %g" (String.concat "" [a; b; c; d; e; g; h; i; j; k]) x y z w v u t s r q
  else (if n mod 2 = 0 then f else other) (n - 1) (b ^ "") y c z d w e v g u h t i s j r k q a (x +. 0.5)
and other n a x b y c z d w e v g u h t i s j r k q = f n a x b y c z d w e v g u h t i s j r k q ^ "."
let () = print_endline (f 13 "a" 1. "b" 2. "c" 3. "d" 4. "e" 5. "f" 6. "g" 7. "h" 8. "i" 9. "j" 10.)

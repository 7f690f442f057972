let swap (a, b) = (b, a)
let add (a, b) (c, d) = (a + c, b +. d)
let rec gcd (a, b) = if b = 0 then a else gcd (b, a mod b)
let (p, (q, r)), s = (1, ("q", 'r')), 2.5
let () =
  let x, y = add (swap (1.5, 2)) (p, s) in
  let pair = Sys.opaque_identity (84, 36) in
  Printf.printf "%d %g %s %c %d %d\n" x y q r (gcd pair) (List.hd (List.map gcd [(9, 6)]))

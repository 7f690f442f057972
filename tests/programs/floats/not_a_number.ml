let check a b = Printf.printf "%b %b %b %b %b %b %b %d\n" (a = b) (a <> b) (a < b) (a <= b) (a > b) (a >= b) (not (a < b)) (compare a b)
let typed (a : float) b = Printf.printf "%b %b %b %b %b %b %b %d\n" (a = b) (a <> b) (a < b) (a <= b) (a > b) (a >= b) (not (a < b)) (compare a b)
let () =
  List.iter (fun (a, b) -> check a b; typed a b; check [a] [b]) [(nan, nan); (nan, 1.); (1., nan); (0., -0.); (neg_infinity, nan); (1., 2.)];
  let x = Sys.opaque_identity nan in
  Printf.printf "%b %b %b\n" (x = x) (Float.is_nan (min x 1.)) (Float.is_nan (max x 1.))

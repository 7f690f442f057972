type vector = { x : float; mutable y : float }
type 'a generic = { mutable first : 'a; second : 'a }
type meters = float
type span = { low : meters; high : meters }
let add a b = { x = a.x +. b.x; y = a.y +. b.y }
let flip g = { first = g.second; second = g.first }
let () =
  let v = add { x = 1.; y = 2. } { x = 0.5; y = 0.25 } in
  let w = { v with x = 9. } and old = v.y in
  v.y <- v.y *. 2.;
  let g = flip { first = 1.5; second = 2.5 } in
  g.first <- g.first +. g.second;
  let { low; high } = Sys.opaque_identity { low = 1.; high = 3. } in
  Printf.printf "%g %g %g %g %g %g %b %d\n" v.x v.y w.y old g.first (high -. low) (v = { x = 1.5; y = 4.5 }) (compare v w)

let rec power x n = if n = 0 then 1. else x *. power x (n - 1)
let rec newton f f' x steps = if steps = 0 then x else newton f f' (x -. f x /. f' x) (steps - 1)
let scale k = let offset = k /. 2. in fun x -> k *. x +. offset
let checked x = if x < 0. then raise Exit else sqrt x
let () =
  let keep = power 1.5 3 in
  let root = newton (fun x -> x *. x -. 2.) (( *. ) 2.) 1. 6 in
  let safe = try checked (-. keep) with Exit -> keep +. root in
  Printf.printf "%.15g %.15g %.15g %g\n" keep root safe (List.fold_left ( +. ) 0. (List.map (scale 3.) [1.; 2.]))

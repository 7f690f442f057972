module Frontier = Set.Make (struct type t = float * int let compare = compare end)
let n = 30
let edges v = List.map (fun k -> ((v * k + 1) mod n, float ((v + k) mod 7) +. 0.5)) [2; 3; 7]
let () =
  let distance = Array.make n infinity in
  let rec visit frontier = match Frontier.min_elt_opt frontier with
    | None -> ()
    | Some ((d, v) as least) ->
      let frontier = Frontier.remove least frontier in
      if d >= distance.(v) then visit frontier
      else (distance.(v) <- d; visit (List.fold_left (fun f (w, cost) -> Frontier.add (d +. cost, w) f) frontier (edges v))) in
  visit (Frontier.singleton (0., 0));
  Array.iter (Printf.printf "%g ") distance

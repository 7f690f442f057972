(* test: args 100 *)
(* Breadth-first search and Dijkstra's algorithm on a sparse graph of n vertices. *)
module Frontier = Set.Make (struct
  type t = int * int

  let compare ((d, v) : t) ((e, w) : t) : int = if d <> e then Int.compare d e else Int.compare v w
end)

type graph = (int * int) list array

let graph (n : int) : graph =
  Array.init n (fun v -> List.map (fun k -> (((v * k) + (k / 2)) mod n, 1 + ((v + k) mod 9))) [ 2; 3; 7; 31 ])

let hops (g : graph) : int array =
  let distance = Array.make (Array.length g) (-1) and queue = Queue.create () in
  let reach d (v, _) = if distance.(v) < 0 then (distance.(v) <- d; Queue.push v queue) in
  reach 0 (0, 0);
  while not (Queue.is_empty queue) do
    let v = Queue.pop queue in
    List.iter (reach (distance.(v) + 1)) g.(v)
  done;
  distance

let costs (g : graph) : int array =
  let distance = Array.make (Array.length g) (-1) in
  let rec visit frontier =
    match Frontier.min_elt_opt frontier with
    | None -> distance
    | Some ((_, v) as least) when distance.(v) >= 0 -> visit (Frontier.remove least frontier)
    | Some (d, v) ->
      distance.(v) <- d;
      let extend frontier (w, cost) = if distance.(w) < 0 then Frontier.add (d + cost, w) frontier else frontier in
      visit (List.fold_left extend frontier g.(v)) in
  visit (Frontier.singleton (0, 0))

let () =
  let g = graph (int_of_string Sys.argv.(1)) and sum = Array.fold_left ( + ) 0 in
  Printf.printf "%d %d\n" (sum (hops g)) (sum (costs g))

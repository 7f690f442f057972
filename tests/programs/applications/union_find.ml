type set = { mutable parent : set option; mutable size : int }
let rec find s = match s.parent with None -> s | Some p -> let root = find p in s.parent <- Some root; root
let union a b =
  let a = find a and b = find b in
  a != b && (let small, big = if a.size < b.size then (a, b) else (b, a) in small.parent <- Some big; big.size <- big.size + small.size; true)
let () =
  let sets = Array.init 60 (fun _ -> { parent = None; size = 1 }) in
  let edges = List.stable_sort (fun (a, _, _) (b, _, _) -> a - b) (List.init 100 (fun i -> (i * 13 mod 17, i * 7 mod 60, i * i mod 59))) in
  Printf.printf "%d\n" (List.fold_left (fun total (w, a, b) -> if union sets.(a) sets.(b) then total + w else total) 0 edges);
  print_int (find sets.(0)).size

(* test: args 200 *)
(* Inserts, finds and removes pseudo-random keys in a balanced tree. *)
module IntMap = Map.Make (Int)

let next (seed : int) : int = ((seed * 1103515245) + 12345) land 0x3fffffff

let rec churn (steps : int) (seed : int) (map : int IntMap.t) : int IntMap.t =
  if steps = 0 then map
  else
    let key = (seed lsr 8) mod 100_000 in
    let map =
      match IntMap.find_opt key map with
      | Some count when count >= 3 -> IntMap.remove key map
      | Some count -> IntMap.add key (count + 1) map
      | None -> IntMap.add key 1 map in
    churn (steps - 1) (next seed) map

let () =
  let map = churn (int_of_string Sys.argv.(1)) 1 IntMap.empty in
  Printf.printf "%d %d\n" (IntMap.cardinal map) (IntMap.fold (fun key count sum -> sum + (key * count)) map 0)

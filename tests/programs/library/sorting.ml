(* Items with equal keys show whether a sort is stable, and which duplicate it keeps. *)
let by_key (a, _) (b, _) = compare (a : int) b
let digest items = List.fold_left (fun sum (_, id) -> ((sum * 31) + id) land 0xffffff) 0 items
let through sort items = let a = Array.of_list items in sort by_key a; Array.to_list a

let () =
  Random.init 5;
  for n = 0 to 60 do
    let items = List.init (if n > 55 then n * 9 else n mod 19) (fun id -> (Random.int (2 + (n mod 7)), id)) in
    List.iter (fun sort -> Printf.printf "%d " (digest (sort items)))
      [ List.sort by_key; List.sort_uniq by_key; through Array.sort; through Array.stable_sort ];
    let calls = ref 0 in
    let counting a b = incr calls; by_key a b in
    ignore (List.sort counting items);
    Array.sort counting (Array.of_list items);
    Array.stable_sort counting (Array.of_list items);
    Printf.printf "%d\n" !calls
  done;
  let floats = [| 3.5; nan; -1.; 2.; 1e9; 0.; -7.; 2. |] in
  Array.stable_sort compare floats;
  Array.iter (Printf.printf "%g ") floats

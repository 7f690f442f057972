let f a b c = match a, b, c with
  | _, false, true -> 1 | false, true, _ -> 2 | _, _, false -> 3 | _, _, true -> 4
let g a b = match a, b with
  | [], _ -> 1 | _, [] -> 2 | [_], [_] -> 3 | x :: _, y :: _ when x = y -> 4 | _ :: _ :: _, _ -> 5 | whole -> List.length (snd whole) + 10
let () =
  let bools = [false; true] and lists = [[]; [1]; [1; 2]; [2; 3; 4]] in
  List.iter (fun a -> List.iter (fun b -> List.iter (fun c -> print_int (f a b c)) bools) bools) bools;
  List.iter (fun a -> List.iter (fun b -> Printf.printf " %d" (g a b)) lists) lists

let size = 8
let step grid = Array.init size (fun y -> Array.init size (fun x ->
  let n = ref 0 in
  for dy = -1 to 1 do for dx = -1 to 1 do
    if (dx, dy) <> (0, 0) && grid.((y + dy + size) mod size).((x + dx + size) mod size) then incr n
  done done;
  match grid.(y).(x), !n with true, (2 | 3) | false, 3 -> true | _ -> false))
let () =
  let grid = ref (Array.make_matrix size size false) in
  List.iter (fun (x, y) -> !grid.(y).(x) <- true) [(1, 0); (2, 1); (0, 2); (1, 2); (2, 2)];
  for _ = 1 to 9 do grid := step !grid done;
  Array.iter (fun row -> print_endline (String.init size (fun x -> if row.(x) then '#' else '.'))) !grid

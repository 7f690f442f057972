type cell = { mutable item : int list }
let () =
  let slots = Array.make 300 [] and cell = { item = [] } and r = ref None in
  Gc.full_major ();
  for i = 0 to 899 do
    slots.(i * 7 mod 300) <- i :: slots.(i * 7 mod 300);
    cell.item <- [i; i]; r := Some (string_of_int i);
    if i mod 200 = 0 then Gc.minor ()
  done;
  Printf.printf "%d %d %s\n" (Array.fold_left (List.fold_left ( + )) 0 slots) (List.hd cell.item) (Option.get !r)

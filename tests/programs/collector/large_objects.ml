let () =
  let keep = ref [] in
  for i = 1 to 12 do
    let text = String.make (i * 50_000) (Char.chr (96 + i)) and floats = Array.make (i * 10_000) (float i) in
    if i mod 4 = 0 then keep := (text, floats) :: !keep
  done;
  Gc.full_major ();
  List.iter (fun (s, a) -> Printf.printf "%d %c %g\n" (String.length s) s.[String.length s - 1] a.(Array.length a - 1)) !keep

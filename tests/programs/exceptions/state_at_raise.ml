let[@inline never] maybe n = if n mod 3 = 0 then raise Exit
let () =
  let a = ref 0 and b = ref "" in
  for i = 1 to 7 do
    try a := !a + 1; maybe i; b := !b ^ "x"; maybe (i + 1); a := !a * 2
    with Exit -> Printf.printf "%d %s\n" !a !b
  done

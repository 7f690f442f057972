let grid = Bytes.of_string "1.3.5.7.9.5.7.9.2.7.9.2.4.6.3.5.7.9.5.7.9.2.4.9.2.4.6.3.5.7.9.2.7.9.2.4.9.2.4.6.8"
let conflicts i j = i / 9 = j / 9 || i mod 9 = j mod 9 || (i / 27 = j / 27 && i mod 9 / 3 = j mod 9 / 3)
let rec allowed i c j = j = 81 || ((Bytes.get grid j <> c || not (conflicts i j)) && allowed i c (j + 1))
exception Solved
let rec solve i =
  if i = 81 then raise Solved
  else if Bytes.get grid i <> '.' then solve (i + 1)
  else String.iter (fun c -> if allowed i c 0 then (Bytes.set grid i c; solve (i + 1); Bytes.set grid i '.')) "123456789"
let () = try solve 0; print_endline "none" with Solved -> print_bytes grid

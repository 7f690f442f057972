let distance a b =
  let table = Array.make_matrix (String.length a + 1) (String.length b + 1) 0 in
  Array.iteri (fun i row -> Array.iteri (fun j _ ->
    row.(j) <- if i = 0 || j = 0 then i + j
      else min (1 + min row.(j - 1) table.(i - 1).(j)) (table.(i - 1).(j - 1) + Bool.to_int (a.[i - 1] <> b.[j - 1]))) row) table;
  table.(String.length a).(String.length b)
let () = List.iter (fun (a, b) -> Printf.printf "%d " (distance a b)) [("kitten", "sitting"); ("", "abc"); ("continuation", "concatenation")]

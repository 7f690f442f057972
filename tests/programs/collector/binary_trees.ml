type tree = Leaf | Node of tree * tree
let rec make d = if d = 0 then Node (Leaf, Leaf) else Node (make (d - 1), make (d - 1))
let rec check = function Leaf -> 0 | Node (l, r) -> 1 + check l + check r
let () =
  let long_lived = make 7 in
  for d = 2 to 6 do
    let total = ref 0 in
    for _ = 1 to 1 lsl (8 - d) do total := !total + check (make d) done;
    Printf.printf "%d %d\n" d !total
  done;
  print_int (check long_lived)

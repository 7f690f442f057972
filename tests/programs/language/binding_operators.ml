let ( let* ) l f = List.concat_map f l
let ( let+ ) l f = List.map f l
let ( and+ ) = List.combine
let ( and* ) a b = let* x = a in let+ y = b in (x, y)
let () =
  List.iter (Printf.printf "%d ") (let* x = [1; 2] and* y = [10; 20] and* z = [100] in [x + y + z; 0]);
  List.iter print_string (let+ n, _ = [(1, ()); (2, ())] and+ s = ["a"; "b"] in s ^ string_of_int n)

let memo f =
  let table = Hashtbl.create 8 in
  let rec g x = match Hashtbl.find_opt table x with Some y -> y | None -> let y = f g x in Hashtbl.add table x y; y in g
let ways = memo (fun ways -> function
  | 0, _ -> 1 | _, [] -> 0
  | n, (c :: rest as coins) -> ways (n, rest) + if n >= c then ways (n - c, coins) else 0)
let () = Printf.printf "%d\n" (ways (100, [50; 25; 10; 5; 1]))

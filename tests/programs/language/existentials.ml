type 'a stream = Stream : 's * ('s -> ('a * 's) option) -> 'a stream
let range a b = Stream (a, fun i -> if i > b then None else Some (i, i + 1))
let map f (Stream (s, next)) = Stream (s, fun s -> match next s with None -> None | Some (x, s) -> Some (f x, s))
let zip (Stream (s, f)) (Stream (t, g)) =
  Stream ((s, t), fun (s, t) -> match f s, g t with Some (x, s), Some (y, t) -> Some ((x, y), (s, t)) | _ -> None)
let fold f init (Stream (s, next)) =
  let rec go acc s = match next s with None -> acc | Some (x, s) -> go (f acc x) s in go init s
let () = print_float (fold (fun acc (a, b) -> acc +. float a *. b) 0. (zip (range 1 50) (map float (range 10 99))))

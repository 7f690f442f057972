let rec nest depth outer =
  let exception Stop of int in
  try if depth = 0 then outer () else nest (depth - 1) (if depth = 2 then fun () -> raise (Stop 7) else outer)
  with Stop n -> n * 10 + depth
let find (type a) p (l : a list) =
  let module M = struct exception Found of a end in
  try List.iter (fun x -> if p x then raise (M.Found x)) l; None with M.Found x -> Some x
let () = Printf.printf "%d %s\n" (nest 4 (fun () -> 0)) (Option.get (find (fun s -> s > "a") ["a"; "b"]))

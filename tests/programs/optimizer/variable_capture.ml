let add x = fun y -> x + y
let apply f x = let y = x * 2 in f y + y
let () =
  let y = 5 in
  let x = add y in
  Printf.printf "%d %d\n" (apply (fun x -> apply (fun z -> x + y + z) y) 1) (let y = 100 in x y)

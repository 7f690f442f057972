let p n = print_int n; n
let a = p 1 and b = p 2
let () =
  let c = p 3 and d = p 4 in
  let e, f = (p 5, p 6) in
  let _ = p 7 in
  Printf.printf " %d\n" (a + b + c + d + e + f)

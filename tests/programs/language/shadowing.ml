let x = 1
let f () = x
let x = x + 1 and y = x
let ( + ) = ( - )
let fst (_, b) = b
let raise _ = 7
let shift = 3 and reset = 4
let () =
  let x = x * 10 in
  let x = x * 10 and z = x in
  Printf.printf "%d %d %d %d %d %d %d\n" (f ()) x y z (shift + reset) (fst (1, 2)) (raise Exit)

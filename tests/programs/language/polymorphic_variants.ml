type basic = [ `Red | `Green | `Gray of int ]
type extended = [ basic | `Rgb of int * int * int | `Mix of extended * extended ]
let basic : basic -> int = function `Red -> 1 | `Green -> 2 | `Gray n -> n
let rec value : extended -> int = function
  | #basic as b -> basic b
  | `Rgb (r, g, b) -> r + g + b
  | `Mix (a, b) -> value a * value b
let is_red = function `Red -> true | _ -> false
let () =
  let b : basic = `Gray 7 in
  Printf.printf "%d %b %b %d\n" (value (`Mix ((b :> extended), `Mix (`Green, `Rgb (1, 2, 3))))) (is_red `Red) (is_red (`Other "x")) (compare `Apple `Pear)

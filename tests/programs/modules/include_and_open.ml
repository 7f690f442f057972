module List = struct
  include List
  let sum = fold_left ( + ) 0
  let length l = length l * 100
end
module V = struct type t = { x : int } let ( + ) a b = { x = a.x + b.x } let unit = { x = 1 } end
open struct let secret = 42 end
include struct let shown = secret + 1 end
let get V.{ x } = x
let () =
  Printf.printf "%d %d %d %d\n" (List.sum [1; 2]) List.(length (rev [1])) V.(unit + unit).V.x shown;
  let open V in
  print_int (get (unit + { x = 5 }))

module type COUNTER = sig type t exception Limit val zero : t val next : t -> t val value : t -> int end
module Unary : COUNTER = struct
  type t = unit list
  exception Limit
  let value = List.length
  let limit = print_string "hidden but run "; 3
  let next t = if value t = limit then raise Limit else () :: t
  let zero = []
end
let rec count t = match Unary.next t with t -> count t | exception Unary.Limit -> Unary.value t
let () = print_int (count Unary.zero)

(* Programs have one thread. *)
type 'a t = { mutable value : 'a }

let make value = { value }
let make_contended = make
let get cell = cell.value
let set cell x = cell.value <- x

let exchange cell x =
  let old = cell.value in
  cell.value <- x;
  old

let compare_and_set cell seen x = cell.value == seen && (cell.value <- x; true)
let fetch_and_add cell n = exchange cell (cell.value + n)
let incr cell = cell.value <- cell.value + 1
let decr cell = cell.value <- cell.value - 1

(* test: line 3 *)
type poly = { cell : 'a. 'a list ref }
let p = { cell = ref [] }

(* test: line 5 *)
type any = Any : 'a -> any
let f v =
  let cell = ref None in
  match v with Any x -> cell := Some x

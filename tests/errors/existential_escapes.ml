(* test: line 3 *)
type any = Any : 'a -> any
let get (Any x) = x

(* test: line 3 *)
type any = Any : 'a * ('a -> int) -> any
let mix (Any (x, _)) (Any (_, f)) = f x

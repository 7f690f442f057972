(* test: line 4 *)
let remember = let last = ref None in fun x -> let old = !last in last := Some x; old
let _ = remember 1
let _ = remember "a"

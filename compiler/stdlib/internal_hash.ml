external bounded : int -> int -> int -> 'a -> int = "hash"

let seeded seed x = bounded 10 100 seed x
let unseeded x = bounded 10 100 0 x

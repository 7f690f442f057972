type church = { run : 'a. ('a -> 'a) -> 'a -> 'a }
let zero = { run = (fun _ x -> x) }
let next n = { run = (fun f x -> f (n.run f x)) }
let mul a b = { run = (fun f -> a.run (b.run f)) }
let both { run } = (run succ 0, run (fun s -> s ^ "*") "")
let () = let two = next (next zero) in let n, s = both (mul two (next two)) in Printf.printf "%d %s\n" n s

let table = Array.init 256 (fun n -> let c = ref n in for _ = 0 to 7 do c := if !c land 1 = 1 then 0xedb88320 lxor (!c lsr 1) else !c lsr 1 done; !c)
let crc s = String.fold_left (fun c ch -> table.((c lxor Char.code ch) land 255) lxor (c lsr 8)) 0xffffffff s lxor 0xffffffff
let rec popcount n = if n = 0 then 0 else 1 + popcount (n land (n - 1))
let rec power b e m = if e = 0 then 1 else (if e land 1 = 1 then b else 1) * power (b * b mod m) (e lsr 1) m mod m
let () = Printf.printf "%08x %d %d\n" (crc "123456789") (popcount (-1)) (power 2 1_000_000 1_000_000_007)

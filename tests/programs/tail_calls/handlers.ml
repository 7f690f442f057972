(* test: env SHIFTC_STACK=1M *)
let rec retry n = if n = 0 then "handler" else try raise Exit with Exit -> retry (n - 1)
let rec scan n = match if n = 0 then raise Exit else n - 1 with m -> scan m | exception Exit -> "value case"
let () = Printf.printf "%s %s\n" (retry 300_000) (scan 300_000)

(* test: env SHIFTC_STACK=1M *)
let rec branch n = if n = 0 then "if" else if n land 1 = 0 then branch (n - 1) else (ignore n; let m = n - 1 in branch m)
let rec cases n = match n with 0 -> "match" | n when n land 1 = 0 -> cases (n - 1) | _ -> cases @@ n - 1
let rec logic n = n = 0 || (n > 0 && logic (n - 1))
let rec piped n = if n = 0 then "pipe" else n - 1 |> piped
let () = let n = 500_000 in Printf.printf "%s %s %b %s\n" (branch n) (cases n) (logic n) (piped n)

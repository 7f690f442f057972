(* test: env SHIFTC_STACK=1M *)
let input i = (i * i + i / 3) mod 5
let count limit =
  let rec outside i words = if i = limit then words else if input i = 0 then outside (i + 1) words else inside (i + 1) (words + 1)
  and inside i words = if i = limit then words else match input i with 0 -> outside (i + 1) words | 1 -> escaped (i + 1) words | _ -> inside (i + 1) words
  and escaped i words = if i = limit then words else inside (i + 1) words in
  outside 0 0
let () = print_int (count 600_000)

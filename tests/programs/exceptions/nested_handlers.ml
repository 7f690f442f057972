exception A
exception B of int * string
let f n =
  try
    try if n = 0 then raise A else if n = 1 then raise (B (1, "x")) else if n = 2 then raise Not_found else "none"
    with A -> raise (B (0, "from handler"))
  with B (n, s) when n < 5 -> s
let () = for n = 0 to 3 do print_endline (try f n with e -> Printexc.to_string e) done

(* test: from racket *)
let () =
  let table = Hashtbl.create 4 in
  for i = 1 to 20 do Hashtbl.replace table i (i * i) done;
  print_int (reset (fun () -> Hashtbl.iter (fun key value -> shift (fun k -> key + value + k ())) table; 0));
  Printf.printf " %d\n" (reset (fun () -> Hashtbl.fold (fun key _ n -> if key mod 7 = 0 then shift (fun k -> k n + k n) else n) table 1))

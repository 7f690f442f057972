let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let show seq = Seq.iter (Printf.printf "%d ") (Seq.take 14 seq); print_newline ()
let loud seq = Seq.map (fun x -> Printf.printf "<%d>" x; x) seq
let upto n = Seq.init n Fun.id

let () =
  List.iter show
    Seq.[ take 2 (loud (ints 0)); drop 2 (loud (upto 4)); cycle (upto 3); cycle empty; iterate (( * ) 2) 1; scan ( + ) 0 (upto 5);
          interleave (upto 2) (ints 10); sorted_merge Int.compare (map (( * ) 2) (upto 5)) (upto 5); map2 ( * ) (loud (upto 2)) (loud (ints 5));
          map_product (fun a b -> (10 * a) + b) (ints 1) (ints 1); map_product (fun a b -> (10 * a) + b) (upto 3) (upto 2);
          concat (transpose (map upto (upto 5))); map length (group (fun a b -> a / 3 = b / 3) (upto 8)); flat_map upto (ints 0);
          take_while (( > ) 3) (loud (ints 0)); drop_while (( > ) 3) (upto 6); fst (partition (( < ) 2) (upto 6)); of_dispenser (to_dispenser (upto 3)) ];
  let remembered = Seq.memoize (loud (upto 3)) and single = Seq.once (upto 3) in
  show remembered; show remembered; show single; attempt (fun () -> show single);
  Printf.printf "%d %b %d\n" (Seq.compare compare (upto 2) (upto 3)) (Seq.equal ( = ) (upto 3) (upto 3)) (Seq.fold_lefti (fun sum i x -> sum + (i * x)) 0 (upto 4));
  attempt (fun () -> Seq.take (-1) single)

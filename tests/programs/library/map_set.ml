let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
module S = Set.Make (Int)
module M = Map.Make (Int)

let show_set s = S.iter (Printf.printf "%d ") s; print_newline ()
let show_map m = M.iter (Printf.printf "%d:%d ") m; print_newline ()
let loud x = Printf.printf "<%d>" x; x
let random_list () = List.init (Random.int 30) (fun _ -> Random.int 40)

let () =
  Random.init 8;
  for _ = 1 to 6 do
    let a = S.of_list (random_list ()) in
    let b = List.fold_right S.remove (random_list ()) (List.fold_right S.add (random_list ()) (S.singleton 40)) in
    List.iter show_set S.[ union a b; inter a b; diff a b; map (fun x -> x * 7 mod 10) a; fst (partition (fun x -> x mod 2 = 0) b);
                           filter_map (fun x -> if x > 20 then Some (-x) else None) b; of_seq (to_seq_from 20 a) ];
    Printf.printf "%d %b %b %d %d\n" (S.compare a b) (S.subset (S.inter a b) b) (S.disjoint a b) (S.choose b) (S.find_first (( < ) 9) b);
    ignore (S.for_all (fun x -> loud x >= 0) a);
    let map () = M.of_list (List.map (fun key -> (key, key * 2)) (random_list ())) in
    let m = map () in
    let n = map () in
    show_map (M.union (fun key x y -> if loud key mod 2 = 0 then Some (x + y) else None) m n);
    show_map (M.merge (fun key x y -> if loud key > 20 then x else y) m n);
    show_map (M.update 7 (function None -> Some 0 | Some _ -> None) (M.mapi (fun key x -> loud key + x) (M.filter (fun key _ -> key < 15) m)));
    Seq.iter (fun (key, _) -> Printf.printf "%d " key) (Seq.append (M.to_rev_seq n) (M.to_seq_from 30 m));
    Printf.printf "%d %b %d\n" (M.compare compare m n) (M.equal ( = ) m m) (M.cardinal (let below, _, _ = M.split 20 m in below))
  done;
  let s = S.of_list [ 1; 2; 3 ] and m = M.singleton 1 2 in
  List.iter (Printf.printf "%b ") [ S.add 2 s == s; S.remove 9 s == s; S.filter (( < ) 0) s == s; S.map Fun.id s == s; M.add 1 2 m == m; M.remove 2 m == m ];
  attempt (fun () -> S.min_elt S.empty); attempt (fun () -> M.find 2 m)

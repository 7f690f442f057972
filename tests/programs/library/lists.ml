let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let show l = print_endline (String.concat " " (List.map string_of_int l))
let loud x = print_int x; x
let l = List.init 7 (fun i -> loud (i * 5 mod 7))

let () =
  List.(show (map loud l); show (mapi ( + ) l); show (rev_map loud l); show (filter (fun x -> loud x > 2) l));
  List.(show (concat_map (fun x -> [ loud x; x ]) l); show (fold_right (fun x r -> loud x :: r) l []));
  List.(show (map2 (fun a b -> loud a - b) l (rev l)); show (rev_map2 ( * ) l l); show (concat [ l; []; l ] @ l));
  List.(show (take 3 l @ drop 5 l @ take 99 l); show (take_while (( > ) 6) l); show (drop_while (( > ) 6) l));
  List.(show (filteri (fun i _ -> i mod 2 = 0) l); show (filter_map (fun x -> if x > 3 then Some (-x) else None) l));
  let yes, no = List.partition (fun x -> loud x < 3) l in
  show yes; show no;
  let left, right = List.partition_map (fun x -> if x < 3 then Either.Left x else Right (-x)) l in
  show (List.merge compare (List.sort compare left) (List.sort compare right));
  let sum, sums = List.fold_left_map (fun sum x -> (sum + x, sum)) 0 l in
  show (sum :: sums);
  show List.[ compare Int.compare l yes; compare_lengths l yes; compare_length_with l 7; compare_length_with [] (-1); nth l 6 ];
  let pairs = List.combine [ "a"; "b"; "a" ] [ 1; 2; 3 ] in
  show List.(assoc "a" pairs :: assoc "a" (remove_assoc "a" pairs) :: snd (split pairs));
  show (List.filter_map Fun.id List.[ find_index (( = ) 3) l; nth_opt l 7; assoc_opt "c" pairs; find_opt (( < ) 5) l ]);
  Printf.printf "%b %b %b %b\n" (List.mem nan [ nan ]) (List.mem [ 1 ] [ []; [ 1 ] ]) (List.equal ( = ) l l) (List.for_all2 ( >= ) l l)

let () =
  List.iter attempt
    List.[ (fun () -> hd []); (fun () -> tl []); (fun () -> nth [] 0); (fun () -> nth [] (-1)); (fun () -> init (-1) succ);
           (fun () -> map2 ( + ) l []); (fun () -> rev_map2 ( + ) l []); (fun () -> fold_left2 (fun a _ _ -> a) [] l []);
           (fun () -> find (fun _ -> false) []); (fun () -> take (-1) l); (fun () -> drop (-1) l) ];
  attempt (fun () -> List.combine l []);
  show [ List.(fold_right ( + ) (map succ (init 300_000 Fun.id)) 0) ]

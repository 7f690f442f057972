let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let show a = Array.iter (Printf.printf "%d ") a; print_newline ()
let show_floats a = Array.iter (Printf.printf "%g ") a; print_newline ()
let a = Array.init 6 (fun i -> print_int i; i * i)

let () =
  Array.(show (concat [ [||]; a; [||]; sub a 1 2 ]); show (append a a); show (map2 ( - ) a (mapi ( + ) a)));
  Array.(show_floats (concat [ [||]; map float a; make 2 0.5 ]); show_floats (of_list [ 1.; 2. ]); show (of_seq (to_seq a)));
  let b = Array.copy a in
  Array.blit b 0 b 2 4; show b; Array.fill b 1 2 9; Array.map_inplace succ b; show b;
  let total, running = Array.fold_left_map (fun sum x -> (sum + x, float sum)) 0 a in
  print_int total; show_floats running;
  Array.iter show (Array.init_matrix 2 3 (fun i j -> (10 * i) + j));
  let m = Array.make_matrix 2 2 0 in
  m.(0).(1) <- 1; Array.iter show m;
  Array.shuffle ~rand:(fun n -> n / 2) b; show b;
  show (Array.of_list (Array.fold_right List.cons (fst (Array.split (Array.combine a b))) []));
  Printf.printf "%b %b %b %d\n" (Array.mem 4 a) (Array.for_all2 ( <= ) a b) (Array.exists (( = ) 7) a) (Option.get (Array.find_index (( < ) 4) a));
  let f = Float.Array.init 4 (fun i -> 3. -. float i) in
  Float.Array.(sort compare f; set f 0 (get f 3); show_floats (map_to_array Fun.id (append f (make 1 0.5))));
  List.iter attempt
    Array.[ (fun () -> make (-1) 0); (fun () -> make max_int 0); (fun () -> init (-1) succ); (fun () -> sub a 4 3);
            (fun () -> sub a 1 max_int); (fun () -> map2 ( + ) a [||]); (fun () -> [| a.(6) |]) ];
  List.iter attempt
    Array.[ (fun () -> fill a 5 2 0); (fun () -> blit a 0 a 1 6); (fun () -> iter2 (fun _ _ -> ()) a [||]);
            (fun () -> ignore (make_matrix 1 (-1) 0)); (fun () -> ignore (make_matrix (-1) 1 0)); (fun () -> ignore (create_float (-1)));
            (fun () -> ignore (combine a [||])); (fun () -> ignore (exists2 ( = ) a [||])); (fun () -> shuffle ~rand:Fun.id a) ]

let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let show iter items = iter (Printf.printf "%d ") items; print_newline ()

let () =
  let q = Queue.of_seq (Seq.init 4 Fun.id) and r = Queue.create () in
  Queue.(add (take q) r; transfer (copy q) r; transfer q r; add 9 r; add 8 q; drop r);
  show Queue.iter q; show Queue.iter r; show Seq.iter (Queue.to_seq r);
  Queue.clear r; attempt (fun () -> Queue.peek r);
  let s = Stack.of_seq (Seq.init 4 Fun.id) in
  Stack.(push (pop s * 2) s; push (length s) s); show Stack.iter s;
  Stack.clear s; attempt (fun () -> Stack.pop s);
  let d = Dynarray.create () in
  for i = 1 to 20 do Dynarray.add_last d i; Printf.printf "%d " (Dynarray.capacity d) done;
  Dynarray.(truncate d 6; set d 0 (pop_last d); append d (map succ d); append_list d [ 7 ]; blit ~src:d ~src_pos:0 ~dst:d ~dst_pos:9 ~len:4);
  show Dynarray.iter d; show Seq.iter Dynarray.(to_seq_rev (filter (fun x -> x > 4) d));
  Printf.printf "%d %b %g\n" Dynarray.(compare Int.compare d (make 1 99)) (Dynarray.mem 7 d) Dynarray.(fold_right ( +. ) (map float d) 0.);
  List.iter attempt
    Dynarray.[ (fun () -> set d 99 0); (fun () -> get (create ()) 0); (fun () -> get_last (create ())); (fun () -> pop_last (create ()));
               (fun () -> iter (add_last d) d); (fun () -> append d d); (fun () -> ignore (make (-1) 0)); (fun () -> truncate d (-1));
               (fun () -> ensure_capacity d (-1)); (fun () -> blit ~src:d ~src_pos:90 ~dst:d ~dst_pos:0 ~len:1);
               (fun () -> blit ~src:d ~src_pos:0 ~dst:d ~dst_pos:90 ~len:1); (fun () -> blit ~src:d ~src_pos:0 ~dst:d ~dst_pos:0 ~len:(-1)) ];
  let cell = Atomic.make 1 in
  Atomic.incr cell;
  let swapped = Atomic.compare_and_set cell 2 5 in
  let old = Atomic.fetch_and_add cell 3 in
  Printf.printf "%b %d %d\n" swapped old (Atomic.get cell)

let counter () = let n = ref 0 in (fun () -> incr n; !n), (fun () -> n := 0)
let () =
  let next, clear = counter () and other, _ = counter () in
  ignore (next ()); ignore (other ());
  print_int (next ()); clear (); print_int (next ()); print_int (other ());
  let fs = ref [] in
  for i = 1 to 3 do let j = ref i in fs := (fun () -> j := !j * 2; i + !j) :: !fs done;
  List.iter (fun f -> ignore (f ()); Printf.printf " %d" (f ())) !fs;
  print_newline ()

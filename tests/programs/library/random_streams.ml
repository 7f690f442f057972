let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let sample () =
  let draw show f = for _ = 1 to 3 do print_string (show (f ()) ^ " ") done in
  let int = draw string_of_int and int32 = draw Int32.to_string and int64 = draw Int64.to_string in
  int Random.bits; int (fun () -> Random.int 10); int (fun () -> Random.int 0x2fffffff);
  List.iter (fun bound -> int (fun () -> Random.full_int bound)) [ 100; 0x5fffffff; 1 lsl 40; max_int ];
  List.iter (fun (min, max) -> int (fun () -> Random.int_in_range ~min ~max))
    [ (-5, 5); (-0x3fffffff, 0x3fffffff); (0, 0x50000000); (-0x7fffffff, 0x7fffffff); (0, 1 lsl 50); (min_int, max_int) ];
  draw (Printf.sprintf "%h") (fun () -> Random.float 2.); draw string_of_bool Random.bool;
  int32 Random.bits32; int32 (fun () -> Random.int32 1000l); int32 (fun () -> Random.int32_in_range ~min:(-9l) ~max:Int32.max_int);
  int64 Random.bits64; int64 (fun () -> Random.int64 1000L); int64 (fun () -> Random.int64_in_range ~min:(-9L) ~max:9L);
  draw Nativeint.to_string (fun () -> Random.nativeint 77n);
  print_newline ()

let () =
  sample (); Random.init 42; sample (); Random.full_init [| -1; 2; 3 |]; sample ();
  let saved = Random.State.to_binary_string (Random.split ()) in
  Printf.printf "%S\n" saved;
  Random.set_state (Random.State.of_binary_string saved); sample ();
  attempt (fun () -> Random.int 0); attempt (fun () -> Random.int (1 lsl 30)); attempt (fun () -> Random.int_in_range ~min:1 ~max:0)

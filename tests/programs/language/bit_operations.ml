let () =
  List.iter (fun a ->
    Printf.printf "%d %d %d %d" (a land 0xff) (a lor 5) (a lxor -2) (lnot a);
    List.iter (fun s -> Printf.printf " | %x %x %d" (a lsl s) (a lsr s) (a asr s)) [0; 1; 31; 62];
    print_newline ())
    [0; 1; -1; 0x1234_5678_9abc; min_int; max_int]

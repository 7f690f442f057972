let () =
  List.iter (fun a ->
    Printf.printf "%d: %d %d %d %d %d %d %d %d" a (a / 2) (a mod 2) (a / 8) (a mod 8) (a / -3) (a mod -3) (a / 1) (a mod 1009);
    List.iter (fun b -> try Printf.printf " %d,%d" (a / b) (a mod b) with Division_by_zero -> print_string " !") [7; -7; 0];
    print_newline ())
    [0; 1; -1; 17; -17; 1 lsl 40; max_int; min_int]

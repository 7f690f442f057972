let () =
  List.iter (Printf.printf "%d ")
    [max_int + max_int; (1 lsl 62) / -1; -7 / 2; -7 mod 2; -1 lsr 1; (1 lsl 61) * 4; (max_int * 2) / 2; (min_int lsl 1) asr 1; String.length "abc"; Char.code "abc".[1]; compare 1. nan; int_of_float (-1.9)];
  try print_int (1 mod 0) with Division_by_zero -> print_string "raised"

let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let texts =
  [ "0"; "-0"; "+7"; "1_0"; "_1"; ""; "-"; " 1"; "0x"; "0xFf"; "-0b101"; "0o17"; "0u12"; "1e3"; "2147483648"; "-2147483648"; "0xffffffff";
    "4611686018427387904"; "-4611686018427387904"; "0x7fffffffffffffff"; "0x8000000000000000"; "9223372036854775808"; "0x10000000000000000" ]

let () =
  let shown to_string = Option.fold ~none:"none" ~some:to_string in
  List.iter
    (fun s -> Printf.printf "%S %s %s %s\n" s (shown string_of_int (int_of_string_opt s))
        Int32.(shown to_string (of_string_opt s)) Int64.(shown to_string (of_string_opt s)))
    texts;
  let pairs values = List.of_seq (Seq.product (List.to_seq values) (List.to_seq (List.tl values))) in
  List.iter
    (fun (a, b) -> Int32.(List.iter (Printf.printf "%ld ") [ add a b; mul a b; div a b; rem a b; unsigned_div a b; unsigned_rem a b;
        shift_left a 5; shift_right a 5; shift_right_logical a 5; abs a; of_int (unsigned_compare a b) ]); print_newline ())
    (pairs Int32.[ 0l; 7l; -1l; min_int; max_int ]);
  List.iter
    (fun (a, b) -> Int64.(List.iter (Printf.printf "%Ld ") [ sub a b; div a b; rem a b; unsigned_div a b; unsigned_rem a b;
        shift_right_logical a 60; lognot a; of_int (compare a b); of_int (Option.value ~default:(-1) (unsigned_to_int a)) ]); print_newline ())
    (pairs Int64.[ 0L; 10L; -1L; min_int ]);
  Printf.printf "%lx %g %nd %d\n" (Int32.bits_of_float (-1.5)) (Int32.float_of_bits 0xbfc00000l) Nativeint.(pred min_int) (Option.get (Int32.unsigned_to_int (-1l)));
  List.iter attempt [ (fun () -> int_of_string "x"); (fun () -> Int32.(to_int (of_string "x"))); (fun () -> Int64.(to_int (div 1L 0L)));
                      (fun () -> Bool.to_int (bool_of_string "x")); (fun () -> truncate (float_of_string "x")) ]

let show x =
  Printf.printf "%f|%.0f|%e|%.0E|%g|%.17g|%.0g|%G|%F|%.3F|%#F|%h|%.2H|%.0h|%+9.2f|% -9.1e|%09.3f|%s\n" x x x x x x x x x x x x x x x x x (string_of_float x)

let () =
  List.iter show [ 0.; -0.; 1.; 0.5; 1.5; 2.5; -0.125; 1e-5; 0.0001; 999999.5; 123456789012.; 1e15; 1e22; 9.9999999; 0.1;
                   5e-324; min_float; infinity; neg_infinity; nan ];
  Printf.printf "%.0f\n%.60f\n%.20h\n" max_float 0.1 0.1;
  print_endline (Digest.to_hex (Digest.string (Printf.sprintf "%.1500f %.1200e %.1300g" 5e-324 0.1 0.1)));
  Random.init 1;
  let text = Buffer.create 16 in
  for _ = 1 to 2000 do
    let x = if Random.bool () then Int64.float_of_bits (Random.int64 0x7ff0_0000_0000_0000L) else float (Random.int 100000) /. 64. in
    let p = Random.int 19 in
    Printf.bprintf text "%.*f %.*e %.*g %.*h\n" p x p x p x p x;
    assert (float_of_string (Printf.sprintf "%.17g" x) = x && float_of_string (Printf.sprintf "%h" x) = x)
  done;
  print_endline (Digest.to_hex (Digest.string (Buffer.contents text)));
  List.iter
    (fun s -> match float_of_string_opt s with Some x -> Printf.printf "%h " x | None -> print_string "none ")
    [ "1"; "-.5"; "5."; "1_000.0e+1"; " 2"; "2 "; ""; "."; "1e"; "e1"; "inf"; "-Infinity"; "nan"; "1e999"; "0x1.8p1"; "0X.8"; "0x";
      "0x1p"; "0x1.00000000000008p0"; "0x1.000000000000080000001p0"; "0x3p-1075"; "0x1p-1075"; "0x1p99999"; "+1"; "--1" ]

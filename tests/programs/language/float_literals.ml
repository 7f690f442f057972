(* Literals at the edges of rounding and range. *)
let () =
  List.iter
    (fun x -> Printf.printf "%Lx\n" (Int64.bits_of_float x))
    [ 0x1.00000000000008p0; 0x1.00000000000018p0; 0x1.000000000000080000000000001p0; 0x1.fffffffffffff8p1023;
      0x1p-1074; 0x1p-1075; 0x1.8p-1075; 0x0.fffffffffffff8p-1022; 0x1p99999999999; 0x0p5; 0xA.8; 0X1P+4;
      1.; 1e3; 1_0.2_5E-0_2; 1e400; 4.9e-324; -0.; -. 2.5; 9007199254740993. ];
  Printf.printf "%d %d %d %d\n" (-4611686018427387904) 0x7fff_ffff_ffff_ffff 0o17 (- 0b101);
  Printf.printf "%ld %ld %Ld %nd\n" (-2147483648l) 0xffff_ffffl (-9223372036854775808L) 0x8000_0000_0000_0000n

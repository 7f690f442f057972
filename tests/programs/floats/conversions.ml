let () =
  List.iter (fun x -> Printf.printf "%d %g %g %g\n" (int_of_float x) (floor x) (ceil x) (Float.round x)) [0.; 2.5; -2.5; -0.4; 1e15; 3.999999];
  List.iter (fun n -> Printf.printf "%.0f\n" (float n)) [0; -7; max_int; min_int; (1 lsl 53) + 1];
  Printf.printf "%Lx %g\n" (Int64.bits_of_float 1.) (Int64.float_of_bits 0x4009_0000_0000_0000L)

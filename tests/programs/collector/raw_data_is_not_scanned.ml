let () =
  let pointers = Array.init 64 (fun i -> Int64.float_of_bits (Int64.of_int (0x7f00_0000_0000 + i * 8))) in
  let bytes = Bytes.init 64 (fun i -> if i mod 8 = 5 then '\x7f' else '\000') in
  let boxed = List.init 8 (fun i -> Int64.of_int (i * 4096)) in
  let hold = let x = pointers.(3) in fun () -> Int64.bits_of_float x in
  Gc.full_major ();
  Printf.printf "%Lx %Lx %Lx %Ld\n" (Int64.bits_of_float pointers.(63)) (hold ()) (Bytes.get_int64_le bytes 8) (List.fold_left Int64.add 0L boxed)

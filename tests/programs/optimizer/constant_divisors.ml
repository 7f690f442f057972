(* Division by a constant gives what division by a variable does, at the edges of the integers too. *)
let dividends d =
  let near x = [ x - 1; x; x + 1 ] in
  List.concat_map near [ 0; d; -d; 7 * d; max_int; max_int / d * d; min_int / d * d; 1 lsl 32; -123456789012345 ]

let[@inline] check d =
  let unknown = Sys.opaque_identity d in
  let digest sum n =
    if n / d <> n / unknown || n mod d <> n mod unknown || n mod d = 0 <> (n mod unknown = 0) then
      Printf.printf "wrong for %d and %d\n" n d;
    (sum * 31) + (n / d) + (n mod d)
  in
  Printf.printf "%d\n" (List.fold_left digest 0 (dividends unknown))

let () =
  check 1; check (-1); check 2; check 3; check (-3); check 7; check 10; check 64; check 641; check 1009;
  check 1_000_000_007; check 4_294_967_297; check 2_305_843_009_213_693_953; check 4_611_686_018_427_387_903

type t = A | B of int | C | D of string * t
let () =
  let values = [A; B 1; C; D ("a", A); B (-1); D ("a", C); D ("", B 0)] in
  List.iter (fun a -> List.iter (fun b -> Printf.printf "%2d " (compare a b)) values; print_newline ()) values;
  Printf.printf "%b %b %b %b %b\n" ([| 9 |] < [| 1; 1 |]) ([9] < [1; 1]) (None < Some 0) ((1, "b") >= (1, "a")) (max "a" "b" = min "b" "c");
  try ignore (Sys.opaque_identity ((fun x -> x) = succ)) with Invalid_argument m -> print_endline m

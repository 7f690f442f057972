let () =
  let a = ref 1 and b = ref 1 in
  let l = Sys.opaque_identity [1; 2] in
  let keep = function (_ :: _ as whole) -> whole | [] -> [] in
  Printf.printf "%b %b %b %b %b %b %b\n" (a == a) (a == b) (a = b) (a != b) (List.tl (0 :: l) == l) (keep l == l) (3 == 1 + 2)

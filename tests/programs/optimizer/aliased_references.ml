let[@inline] update a b = a := 1; b := 2; !a
let through (a : int array) b = a.(0) <- 1; b.(0) <- 2; a.(0)
let () =
  let r = ref 0 and s = ref 0 and a = [| 0 |] in
  let chosen = if Sys.opaque_identity true then r else s in
  print_int (update r r); print_int (update r s); print_int (through a a);
  chosen := 7; print_int !r;
  let pair = (s, s) in
  fst pair := 8; print_int !(snd pair)

let make n =
  let name = string_of_int n and weight = float n in
  let rec a k = if k = 0 then name else b (k - 1) and b k = if k = 0 then string_of_float weight else a (k - 1) in
  b
let join a b c = a ^ b ^ c
let () =
  let inner = List.init 20 make and partial = List.init 5 (fun i -> Sys.opaque_identity join (string_of_int i) "-") in
  Gc.compact ();
  List.iteri (fun i f -> Printf.printf "%s " (f i)) inner;
  List.iter (fun f -> print_string (f "x ")) partial

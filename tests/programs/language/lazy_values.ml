let noisy name v = lazy (print_string name; v)
let rec self = lazy (Lazy.force self + 1)
let () =
  let a = noisy "a" 1.5 and b = noisy "b" 2 and failing = lazy (print_string "f"; failwith "no") in
  print_string (string_of_bool (Lazy.is_val a));
  print_float (Lazy.force a +. Lazy.force a);
  (match (false, b) with (true, lazy n) -> print_int n | _ -> print_string "-");
  (let (lazy n) = b in print_int n);
  for _ = 1 to 2 do try Lazy.force failing with Failure m -> print_string m done;
  print_int (Lazy.force (Lazy.force (lazy (lazy 7))));
  try print_int (Lazy.force self) with Lazy.Undefined -> print_endline "undefined"

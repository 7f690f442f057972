let id = Sys.opaque_identity
let () =
  let big = id 1e16 and zero = id (-0.) and third = id (1. /. 3.) in
  Printf.printf "%h %h %h %h %h\n" (big +. 1. +. 1.) (zero +. 0.) (0. -. id 0.) (third *. 3. -. 1.) (id 5. /. 3.);
  let sum = ref 0. in
  for i = 1 to 1000 do sum := !sum +. 1. /. float i done;
  Printf.printf "%h %b\n" !sum (Float.is_nan (id infinity *. 0.))

let f x = x * 10
let r = ref [| 1; 2 |]
let () =
  List.iter (Printf.printf "%d ") [1 + 2 * 3; 10 - 3 - 2; 2 * 3 mod 4; 1 lsl 2 lsl 1; 1 + 1 lsl 2; - f 2; f 2 -1; f (-1); !r.(1); - 2 * - 3];
  Printf.printf "%g %g\n" (2. ** 3. ** 2.) (-. 2. ** 2.);
  Printf.printf "%b %b\n" (true || false && false) (1 :: [2] @ [3] = [1; 2; 3]);
  if false then print_string "a"; print_string "b";
  if true then if false then print_string "c" else print_string "d";
  let a, b = if true then 1, 2 else 3, 4 in
  print_int @@ f @@ a + b;
  a + b |> f |> print_int;
  print_int (1 + let x = 2 in x * 3);
  print_int (1 + match a with 1 -> 5 | _ -> 6 + 100);
  print_newline ()

let sum a first last = let s = ref 0 in (try for i = first to last do s := !s + a.(i) done with Invalid_argument _ -> s := - !s); !s
let () =
  let a = [| 1; 2; 4; 8 |] and written = Array.make 4 0 in
  List.iter (fun (f, l) -> Printf.printf "%d " (sum a f l)) [(0, 3); (0, 4); (-1, 2); (9, 8); (2, max_int)];
  (try for i = 0 to 9 do written.(i) <- i + 1 done with Invalid_argument _ -> ());
  Array.iter print_int written

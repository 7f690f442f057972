let () =
  for n = 0 to 17 do
    let s = String.init n (fun i -> Char.chr (97 + i)) in
    Printf.printf "%d %s %d %b\n" (String.length (s ^ s)) s (compare s "abcdefgh") (s ^ "\000" = s)
  done;
  let b = Bytes.of_string "hello" in
  let before = Bytes.to_string b in
  Bytes.set b 0 'J';
  Printf.printf "%s %s %b\n" before (Bytes.to_string b) ("\255" > "a")

let () =
  for i = 3 downto 1 do print_int i done;
  for _ = 1 to 0 do print_string "never" done;
  for i = max_int - 1 to max_int do print_int (max_int - i) done;
  for i = min_int + 1 downto min_int do print_int (i - min_int) done;
  let n = ref 3 in
  for i = (print_string "a"; 1) to (print_string "b"; !n) do incr n; print_int i done;
  while decr n; !n > 0 do print_char '.' done;
  (try while true do incr n; if !n = 4 then raise Exit done with Exit -> print_int !n);
  print_newline ()

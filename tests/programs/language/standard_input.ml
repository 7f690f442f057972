let () =
  let total = ref 0 in
  (try while true do
       let line = input_line stdin in
       match int_of_string_opt line with Some n -> total := !total + n | None -> Printf.printf "skip %S\n" line
     done with End_of_file -> ());
  Printf.printf "%d\n" !total

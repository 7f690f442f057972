let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let b = Buffer.create 0
let show () = Printf.printf "%S\n" (Buffer.contents b); Buffer.clear b

let () =
  for i = 1 to 30 do Buffer.add_string b (string_of_int i); Buffer.add_char b ' ' done;
  Buffer.truncate b 20; Buffer.add_buffer b b; Buffer.add_substring b "abcdef" 2 3; show ();
  Buffer.(add_int16_be b 258; add_int32_le b 1l; add_int64_be b 2L; add_seq b (String.to_seq "xy")); show ();
  List.iter (fun s -> Buffer.add_substitute b String.uppercase_ascii s; show ()) [ "$a_1 $(b(c)d) ${e}f \\$g \\h $"; "$ $(open \\" ];
  Printf.bprintf b "%a|%t" Buffer.add_string "s" (fun b -> Buffer.add_char b 't');
  List.iter attempt
    Buffer.[ (fun () -> ignore (nth b 3)); (fun () -> ignore (sub b 2 2)); (fun () -> truncate b 4); (fun () -> add_substring b "" 0 1);
             (fun () -> add_subbytes b Bytes.empty 0 1); (fun () -> blit b 0 Bytes.empty 0 1) ];
  show ()

let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let show s = Printf.printf "%S\n" s
let s = " Hello, wor\"ld\t\200\n"

let () =
  List.iter show String.[ trim s; trim "  "; escaped s; uppercase_ascii s; capitalize_ascii "abc"; uncapitalize_ascii "";
                          concat "--" (split_on_char 'o' s); concat "|" (split_on_char ',' ",a,,"); of_seq (to_seq s); sub s 1 0 ];
  List.iter (fun c -> show (Char.escaped c)) [ '\''; '"'; '\\'; '\b'; '\127'; ' ' ];
  List.iter (Printf.printf "%d ") String.[ index s 'o'; rindex s 'o'; index_from s 6 'o'; rindex_from s 6 'l'; compare "a" "a\000";
      compare "abcdefghi" "abcdefgh\200"; compare "b" "abcdefghij"; hash s; fold_right (fun c n -> (2 * n) + Char.code c) s 0; Char.compare 'a' 'z' ];
  List.iter (Printf.printf "%b ") String.[ starts_with ~prefix:" H" s; ends_with ~suffix:"abc" "bc"; contains s 'z'; trim "a" == "b";
                                           for_all (( <> ) 'z') s; equal "abcdefgh" "abcdefgh\000"; is_valid_utf_8 s ];
  let b = Bytes.make 16 '.' in
  Bytes.(set_int32_be b 0 (-2l); set_int16_be b 4 0x1234; set_int8 b 6 (-1); set_int64_be b 8 0x8102030405060708L; show (to_string b));
  Bytes.(Printf.printf "%ld %ld %d %d %d %Lx %Lx\n" (get_int32_be b 0) (get_int32_le b 0) (get_int16_le b 2) (get_uint16_be b 4) (get_int8 b 6) (get_int64_be b 8) (get_int64_le b 8));
  Bytes.(blit_string "abc" 0 b 1 3; blit b 0 b 2 5; fill b 8 8 'z'; show (sub_string (extend b (-2) 3) 0 9));
  List.iter attempt
    String.[ (fun () -> sub s 5 99); (fun () -> make (-1) 'a'); (fun () -> init (-1) Char.chr); (fun () -> make 1 (Char.chr 256));
             (fun () -> make (index_from s 99 'a') 'a'); (fun () -> make (rindex s 'z') 'a'); (fun () -> blit s 0 b 10 10; "");
             (fun () -> Bytes.fill b 9 9 'a'; ""); (fun () -> Bytes.blit b 9 b 0 9; ""); (fun () -> Bytes.set_int32_be b 13 0l; "") ];
  print_endline (Digest.to_hex (Digest.of_hex (Digest.to_hex (Digest.string s))));
  print_endline (StringLabels.concat ~sep:"+" (ListLabels.map [ 1; 2 ] ~f:string_of_int))

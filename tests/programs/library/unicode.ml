let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let rec decode get s i =
  if i >= String.length s then print_newline ()
  else
    let d = get s i in
    Printf.printf "%X/%d%s " Uchar.(to_int (utf_decode_uchar d)) (Uchar.utf_decode_length d) (if Uchar.utf_decode_is_valid d then "" else "!");
    decode get s (i + Uchar.utf_decode_length d)

let encode add =
  let b = Buffer.create 1 in
  List.iter (fun n -> add b (Uchar.of_int n)) [ 0; 0x7f; 0x80; 0x7ff; 0x800; 0xd7ff; 0xffff; 0x10000; 0x10ffff ];
  Printf.printf "%S\n" (Buffer.contents b);
  Buffer.contents b

let () =
  decode String.get_utf_8_uchar (encode Buffer.add_utf_8_uchar ^ "\xc0\x80\xe0\x9f\xed\xa0\xe1\x80a\xf4\x90\xf1\x80\x80") 0;
  decode String.get_utf_16be_uchar (encode Buffer.add_utf_16be_uchar ^ "\xdc\x00\xd8\x00\x00a\xd8\x00\x00") 0;
  decode String.get_utf_16le_uchar (encode Buffer.add_utf_16le_uchar ^ "a") 0;
  List.iter attempt Uchar.[ (fun () -> of_int 0xd800); (fun () -> succ max); (fun () -> pred min); (fun () -> of_char (to_char rep)) ];
  Printf.printf "%d %X\n" (Bytes.set_utf_8_uchar (Bytes.create 2) 0 Uchar.rep) Uchar.(to_int (succ (of_int 0xd7ff)))

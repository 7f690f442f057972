(* Random documents, laid out at several widths. *)
let rec document p depth =
  for _ = 0 to Random.int 7 do
    match Random.int 24 with
    | 0 -> Format.pp_force_newline p ()
    | 1 -> Format.pp_print_if_newline p (); Format.pp_print_string p "|"
    | n when n < 9 -> let spaces = Random.int 3 in Format.pp_print_break p spaces (Random.int 4 - 1)
    | n when n < 15 && depth > 0 ->
        let opener = Format.[| pp_open_box; pp_open_vbox; pp_open_hvbox; pp_open_hovbox; (fun p _ -> pp_open_hbox p ()) |].(Random.int 5) in
        opener p (Random.int 4); document p (depth - 1); Format.pp_close_box p ()
    | n -> Format.pp_print_string p (String.make (Random.int 9) (Char.chr (88 + n)))
  done

let () =
  Random.init 2;
  for margin = 8 to 40 do
    let buffer = Buffer.create 16 in
    let p = Format.formatter_of_buffer buffer in
    Format.pp_set_margin p margin;
    for _ = 1 to 12 do document p 5; Format.pp_print_newline p () done;
    print_endline (Digest.to_hex (Digest.string (Buffer.contents buffer)))
  done

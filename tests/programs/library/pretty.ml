open Format

let comma p () = fprintf p ",@ "

let () =
  set_margin 30;
  printf "@[<hov 2>list:@ %a@]@." (pp_print_list ~pp_sep:comma pp_print_int) (List.init 20 (fun i -> i * i));
  printf "@[<v %d>a@,@[<h>b@ c@]@;<1 2>d@\ne@]@.@[<hv>%a@]@." 3 pp_print_text "some words that do not fit on a line\nof this width";
  printf "@[@<1>%s@<20>%s@ %s@]@@ @%% 100%%@?@." "a long string counted as one" "x" "wrapped text";
  print_endline (asprintf "@[<1>(%a@ %t)@]" (pp_print_option pp_print_float) (Some 1.) (dprintf "%S" "later"));
  print_endline (sprintf "%a@ %d" (fun () s -> s) "string" 2);
  printf "@{<b>plain@} "; set_tags true; printf "@{<b>bold @{<%s>nested@}@}@." "i";
  open_tbox (); set_tab (); print_string "first    "; set_tab (); print_string "second";
  List.iter (fun s -> print_tab (); print_string s) [ "a"; "b"; "c"; "d" ]; close_tbox (); print_newline ();
  set_max_boxes 3; printf "@[1@[2@[3@]@]@]@."; set_max_boxes 100;
  printf "@[<hv 2>[%t%s%t]@]@." (pp_print_custom_break ~fits:("", 1, "") ~breaks:("", 0, "| ")) (String.make 28 'x')
    (pp_print_custom_break ~fits:("", 1, "") ~breaks:(";", -2, ""));
  fprintf str_formatter "@[%d@ %b@]" 1 true; print_endline (flush_str_formatter ());
  printf "%d %d@." (get_margin ()) (get_max_indent ());
  printf "@[unflushed@ at exit"

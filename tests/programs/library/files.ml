let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let () =
  let start = Sys.getcwd () and dir = Filename.temp_dir "files" "" in
  Sys.chdir dir;
  let out = open_out "a" in
  output_string out "one\n\n"; output_string out (String.make 200_000 'x'); output_char out '\n'; output_binary_int out (-2); output_string out "end";
  Printf.printf "%d\n" (pos_out out);
  seek_out out 0; output_byte out 79; close_out out; close_out out; flush out;
  let source = open_in "a" in
  attempt (fun () -> output_string out "closed");
  for _ = 1 to 3 do Printf.printf "%d " (String.length (input_line source)) done;
  let n = input_binary_int source in
  Printf.printf "%d %d %d\n" n (pos_in source) (in_channel_length source);
  print_endline (input_line source); attempt (fun () -> input_line source); attempt (fun () -> input_char source);
  seek_in source 0; print_endline (really_input_string source 3); attempt (fun () -> input source Bytes.empty 0 1);
  close_in source; attempt (fun () -> input_char source);
  Out_channel.with_open_gen [ Open_append ] 0 "a" (fun out -> Out_channel.output_string out "\nmore\n");
  Printf.printf "%d %d\n" (List.length (In_channel.with_open_text "a" In_channel.input_lines)) (String.length (In_channel.with_open_bin "a" In_channel.input_all));
  Sys.mkdir "d" 0o700; Sys.rename "a" "b";
  Array.iter print_endline (let names = Sys.readdir "." in Array.sort compare names; names);
  Printf.printf "%b %b %b %d\n" (Sys.file_exists "a") (Sys.is_directory "d") (Sys.is_regular_file "b") (Sys.command "exit 3");
  List.iter attempt
    [ (fun () -> ignore (open_in "missing")); (fun () -> ignore (open_out "d")); (fun () -> ignore (input_line (open_in "d")));
      (fun () -> ignore (open_out_gen [ Open_creat; Open_excl ] 0o600 "b")); (fun () -> Sys.remove "missing"); (fun () -> Sys.rmdir "b");
      (fun () -> Sys.rename "missing" "c"); (fun () -> ignore (Sys.readdir "b")); (fun () -> ignore (Sys.getenv "NO SUCH VARIABLE"));
      (fun () -> let full = open_out "/dev/full" in output_char full 'x'; flush full) ];
  Sys.remove "b"; Sys.rmdir "d"; Sys.chdir start; Sys.rmdir dir

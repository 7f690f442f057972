(* test: args 5 *)
(* Prints n formatted lines, through Printf and through a buffer. *)
let names : string array = [| "north"; "east"; "south"; "west" |]

let () =
  let line = Buffer.create 80 and written = ref 0 in
  for i = 1 to int_of_string Sys.argv.(1) do
    Printf.printf "%7d %-6s %04x %8.2f " i names.(i land 3) (i * 7919 land 0xffff) (float i /. 8.);
    Buffer.clear line;
    List.iter (fun k -> Buffer.add_string line (string_of_int (i * k)); Buffer.add_char line ',') [ 1; 2; 3 ];
    Buffer.add_string line (String.uppercase_ascii names.(i mod 3));
    Buffer.add_char line '\n';
    written := !written + Buffer.length line;
    print_string (Buffer.contents line)
  done;
  Printf.printf "%d\n" !written

let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
let show table = Hashtbl.iter (Printf.printf "%d:%d ") table; print_newline ()

module Folded = Hashtbl.Make (struct
  type t = string
  let equal a b = String.lowercase_ascii a = String.lowercase_ascii b
  let hash s = Hashtbl.hash (String.lowercase_ascii s)
end)

let () =
  Random.init 3;
  let table = Hashtbl.create 1 in
  for i = 1 to 400 do
    let key = Random.int 90 in
    (match Random.int 4 with 0 -> Hashtbl.remove table key | 1 -> Hashtbl.replace table key i | _ -> Hashtbl.add table key i);
    if i mod 100 = 0 then show table
  done;
  List.iter (Printf.printf "%d ") (List.concat_map (Hashtbl.find_all table) [ 1; 2; 3; 4; 5 ]);
  let copy = Hashtbl.copy table in
  Hashtbl.filter_map_inplace (fun key data -> if key mod 5 = 0 then Some (-data) else None) table;
  show table; show (Hashtbl.of_seq (Hashtbl.to_seq table)); show (Hashtbl.rebuild table);
  let { Hashtbl.num_bindings; num_buckets; max_bucket_length; _ } = Hashtbl.stats copy in
  Printf.printf "%d %d %d %d\n" num_bindings num_buckets max_bucket_length (Hashtbl.fold (fun key _ sum -> ((sum * 3) + key) land 0xffff) copy 0);
  Hashtbl.reset copy; Hashtbl.add_seq copy (Seq.init 20 (fun i -> (i, i))); show copy;
  Hashtbl.iter (fun key data -> if key < 20 then Hashtbl.add copy (key + 100) data) copy; show copy;
  attempt (fun () -> Hashtbl.find copy 99);
  let words = Folded.create 100 in
  List.iteri (fun i word -> Folded.replace words word i) [ "one"; "Two"; "ONE"; "three"; "two" ];
  Folded.iter (Printf.printf "%s:%d ") words

type shape = Dot | Circle of float | Box of { width : int; label : string } | Group of shape list
type point = { x : float; y : float }
type node = { id : int; mutable next : node option }

let copy ?(flags = []) (v : 'a) : 'a = Marshal.from_string (Marshal.to_string v flags) 0
let same name v = Printf.printf "%s %b\n" name (compare (copy v) v = 0)

let attempt name f =
  match f () with
  | _ -> Printf.printf "%s: no exception\n" name
  | exception Failure _ -> Printf.printf "%s: Failure\n" name
  | exception Invalid_argument _ -> Printf.printf "%s: Invalid_argument\n" name
  | exception End_of_file -> Printf.printf "%s: End_of_file\n" name

let () =
  same "integers" (List.concat (List.init 63 (fun bit -> let n = 1 lsl bit in [ n - 1; n; -n; -n - 1 ])));
  same "floats" (0.1, nan, neg_infinity, [| 1.5; -0. |], { x = 1.; y = 2. }, ([||] : float array));
  same "boxed" (Int32.min_int, -1l, 7l, Int64.min_int, Int64.max_int, -5n);
  same "strings" (List.map (fun n -> String.init n (fun i -> Char.chr (i land 255))) [ 0; 1; 8; 31; 32; 128; 70000 ]);
  same "variants" (Group [ Dot; Circle 2.; Box { width = 3; label = "b" } ], `A, `B (1, 'c'));
  same "arrays" (Array.init 10 (fun n -> Array.make n n), Array.make 300 "x");
  let table = Hashtbl.create 4 in
  List.iter (fun word -> Hashtbl.replace table word (String.length word)) [ "one"; "three"; "eleven" ];
  Printf.printf "table %d\n" (Hashtbl.find (copy table) "three")

let counter = ref 1

let () =
  let saved = Marshal.to_string counter [] in
  incr counter;
  Printf.printf "a top-level value is copied: %d %d\n" !(Marshal.from_string saved 0 : int ref) !counter;
  let a, b = copy (counter, counter) and c, d = copy ~flags:[ No_sharing ] (counter, counter) in
  Printf.printf "sharing %b %b %b\n" (a == b) (a == counter) (c == d);
  let first = { id = 1; next = None } in
  first.next <- Some { id = 2; next = Some first };
  let loaded = copy first in
  let step node = Option.get node.next in
  Printf.printf "cycle %d %b %b\n" (step loaded).id (step (step loaded) == loaded) (step (step first) == first)

let[@inline never] closures total =
  let add a b c = a + b + c in
  let rec even n = n = 0 || odd (n - 1) and odd n = incr total; n <> 0 && even (n - 1) in
  let partial, even', total' = copy ~flags:[ Closures ] (Sys.opaque_identity add 1 2, even, total) in
  let is_even = even' 10 in
  Printf.printf "closures %d %b %d %d\n" (partial 3) is_even !total' !total;
  let rec from n () = Seq.Cons (n, from (n + 1)) in
  let delayed, numbers = copy ~flags:[ Closures ] (lazy (!total + 5), Seq.map succ (from 1)) in
  Printf.printf "lazy %d %d\n" (Lazy.force delayed) (Seq.fold_left ( + ) 0 (Seq.take 3 numbers))

let () = closures (Sys.opaque_identity (ref 0))

let () =
  let buffer = Bytes.make 200 '-' in
  let first = Marshal.to_buffer buffer 3 100 [ 1; 2 ] [] in
  let second = Marshal.to_buffer buffer (3 + first) 90 "two" [] in
  Printf.printf "sizes %b %b\n" (Marshal.total_size buffer 3 = first)
    (Marshal.header_size + Marshal.data_size buffer (3 + first) = second);
  print_endline (Marshal.from_bytes buffer (3 + first));
  attempt "overflow" (fun () -> Marshal.to_buffer buffer 0 10 "a long string" []);
  attempt "range" (fun () -> Marshal.to_buffer buffer 150 100 1 []);
  attempt "offset" (fun () -> Marshal.from_bytes buffer (-1));
  attempt "short" (fun () -> Marshal.from_bytes (Bytes.sub buffer 3 (first - 1)) 0);
  attempt "foreign" (fun () -> Marshal.from_bytes (Bytes.make 50 'x') 0);
  attempt "size" (fun () -> Marshal.data_size buffer 199)

let () =
  let out = open_out_bin "values" in
  output_value out (Some 1);
  output_string out "between\n";
  Marshal.to_channel out (String.make 200_000 'z') [];
  attempt "channel" (fun () -> output_value out [ out ]);
  output_string out (String.sub (Marshal.to_string [ 1; 2; 3 ] []) 0 24);
  close_out out;
  let source = open_in_bin "values" in
  Printf.printf "%d\n" (Option.get (input_value source));
  print_endline (input_line source);
  Printf.printf "%b\n" (Marshal.from_channel source = String.make 200_000 'z');
  attempt "truncated" (fun () -> input_value source);
  attempt "end" (fun () -> input_value source)

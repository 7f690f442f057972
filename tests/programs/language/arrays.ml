let attempt f = try f () with Invalid_argument m -> print_endline m
let () =
  let a = Array.init 5 (fun i -> i * i) and m = Array.make_matrix 2 3 0 in
  a.(0) <- a.(4) + 1; m.(1).(2) <- 7;
  let shared = Array.make 2 [| 0 |] in
  shared.(0).(0) <- 9;
  Printf.printf "%d %d %d %d\n" a.(0) m.(0).(2) m.(1).(2) shared.(1).(0);
  List.iter (fun i -> attempt (fun () -> ignore (Sys.opaque_identity a.(i))); attempt (fun () -> a.(i) <- 0)) [-1; 5; max_int; min_int];
  attempt (fun () -> print_char "abc".[3]);
  attempt (fun () -> print_float [||].(0));
  attempt (fun () -> ignore (Array.make (-1) 0))

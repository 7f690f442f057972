let hook = ref ignore
let () =
  let n = ref 0 and limit = ref 10 and a = [| 1 |] in
  hook := (fun () -> decr limit; a.(0) <- a.(0) * 2);
  let total = ref 0 in
  while !n < !limit do total := !total + a.(0); !hook (); total := !total + a.(0); incr n done;
  Printf.printf "%d %d\n" !n !total

type cell = { mutable v : int; mutable next : cell option }
let () =
  let c = { v = 1; next = Some { v = 2; next = None } } in
  (match c with
   | { v; next = Some { v = w; _ } } -> c.v <- 10; c.next <- None; Printf.printf "%d %d %d\n" v w c.v
   | _ -> ());
  let { contents = before } as r = ref 5 in
  incr r;
  Printf.printf "%d %d\n" before !r

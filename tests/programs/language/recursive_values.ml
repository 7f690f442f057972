type node = { id : int; next : node; step : unit -> int }
let rec ones = 1 :: ones
let rec a = 1 :: 2 :: b and b = 3 :: a
let ring n = let rec x = { id = n; next = y; step = (fun () -> y.id) } and y = { id = n + 1; next = x; step = f } and f () = x.id * 10 in x
let rec memo = let calls = ref 0 in fun n -> incr calls; if n = 0 then !calls else memo (n - 1)
let () =
  for i = 0 to 6 do print_int (List.nth a i + List.nth ones i) done;
  let r = ring 5 in
  Printf.printf " %d %d %d %b %d\n" r.next.next.next.id (r.step ()) (r.next.step ()) (r.next.next == r) (memo 3)

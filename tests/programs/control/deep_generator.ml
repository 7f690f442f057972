(* test: from racket *)
type 'a stream = Done | Next of 'a * (unit -> 'a stream)
let yield x = shift (fun k -> Next (x, k))
let rec descend n = if n > 0 then (yield n; descend (n - 1); yield (-2 * n))
let rec sum acc = function Done -> acc | Next (x, k) -> sum (acc + x) (k ())
let rec skip n s = match s with Next (_, k) when n > 0 -> skip (n - 1) (k ()) | _ -> s
let () =
  let start = reset (fun () -> descend 300; Done) in
  let middle = skip 350 start in
  Printf.printf "%d %d %d\n" (sum 0 middle) (sum 0 start) (sum 0 middle)

let range ~first ~last = List.init (last - first + 1) (( + ) first)
let sub ~a x ~b = a - b - x
let apply (f : first:int -> last:int -> 'a) = f ~last:3 ~first:1
let show l = List.iter (Printf.printf "%d ") l
let () =
  let last = 6 in
  show (range ~last ~first:4); show (apply range); show (range 1 2);
  let upto = range ~last:9 in
  show (upto ~first:8);
  show (List.map (sub ~b:1 ~a:100) [1; 2]);
  let wait = sub 5 in
  show [wait ~b:1 ~a:10]

(* test: from racket *)
type step = Sorted of int list | Compare of int * int * (int -> step)
let ask a b = shift (fun k -> Compare (a, b, k))
let rec answer order = function Sorted l -> List.iter print_int l; print_newline () | Compare (a, b, k) -> answer order (k (order a b))
let () =
  let started = reset (fun () -> Sorted (List.sort ask [3; 1; 4; 5; 9; 2; 6])) in
  answer compare started; answer (fun a b -> b - a) started;
  answer compare (reset (fun () -> let a = [| 5; 2; 8; 1; 7 |] in Array.sort ask a; Sorted (Array.to_list a)))

let sort (type a) (compare : a -> a -> int) (items : a list) =
  let module S = Set.Make (struct type t = a let compare = compare end) in
  S.elements (S.of_list items)
let counter start =
  let module C = struct let n = ref start let next () = incr n; !n end in C.next
let () =
  List.iter print_int (sort (fun a b -> b - a) [1; 3; 2; 3]); List.iter print_string (sort compare ["b"; "a"]);
  let a = counter 10 and b = counter 20 in
  ignore (a ()); Printf.printf " %d %d\n" (a ()) (b ())

type tree = Leaf of char | Fork of tree * tree
let text = "delimited continuations compose like functions"
let rec build = function
  | (a, l) :: (b, r) :: rest -> build (List.merge compare [(a + b, Fork (l, r))] rest)
  | l -> snd (List.hd l)
let rec codes prefix = function Leaf c -> [(c, prefix)] | Fork (l, r) -> codes (prefix ^ "0") l @ codes (prefix ^ "1") r
let () =
  let counts = Hashtbl.create 16 in
  String.iter (fun c -> Hashtbl.replace counts c (1 + try Hashtbl.find counts c with Not_found -> 0)) text;
  let tree = build (List.sort compare (Hashtbl.fold (fun c n l -> (n, Leaf c) :: l) counts [])) in
  let table = codes "" tree and bits = Buffer.create 1 in
  String.iter (fun c -> Buffer.add_string bits (List.assoc c table)) text;
  print_endline (Buffer.contents bits);
  ignore (String.fold_left (fun node bit -> match node, bit with
    | (Fork (Leaf c, _), '0' | Fork (_, Leaf c), '1') -> print_char c; tree
    | (Fork (next, _), '0' | Fork (_, next), _) -> next
    | Leaf _, _ -> assert false) tree (Buffer.contents bits))

type 'a t = unit -> 'a node
and +'a node = Nil | Cons of 'a * 'a t

exception Forced_twice

(* Consuming *)

let is_empty seq = match seq () with Nil -> true | Cons _ -> false
let uncons seq = match seq () with Nil -> None | Cons (x, rest) -> Some (x, rest)
let rec iter f seq = match seq () with Nil -> () | Cons (x, rest) -> f x; iter f rest
let rec fold_left f acc seq = match seq () with Nil -> acc | Cons (x, rest) -> fold_left f (f acc x) rest
let length seq = fold_left (fun n _ -> n + 1) 0 seq
let iteri f seq = ignore (fold_left (fun i x -> f i x; i + 1) 0 seq)

let fold_lefti f acc seq =
  let rec from i acc seq = match seq () with Nil -> acc | Cons (x, rest) -> from (i + 1) (f acc i x) rest in
  from 0 acc seq

let rec for_all p seq = match seq () with Nil -> true | Cons (x, rest) -> p x && for_all p rest
let rec exists p seq = match seq () with Nil -> false | Cons (x, rest) -> p x || exists p rest

let find_mapi f seq =
  let rec from i seq =
    match seq () with Nil -> None | Cons (x, rest) -> ( match f i x with None -> from (i + 1) rest | found -> found)
  in
  from 0 seq

let find_map f seq = find_mapi (fun _ x -> f x) seq
let find p seq = find_mapi (fun _ x -> if p x then Some x else None) seq
let find_index p seq = find_mapi (fun i x -> if p x then Some i else None) seq

(* Steps [a] and then, unless it has ended, [b]. *)
let[@inline] step_both a b ended continue =
  match a () with Nil -> ended | Cons (x, a) -> ( match b () with Nil -> ended | Cons (y, b) -> continue x y a b)

let rec iter2 f a b = step_both a b () (fun x y a b -> f x y; iter2 f a b)
let rec fold_left2 f acc a b = step_both a b acc (fun x y a b -> fold_left2 f (f acc x y) a b)
let rec for_all2 p a b = step_both a b true (fun x y a b -> p x y && for_all2 p a b)
let rec exists2 p a b = step_both a b false (fun x y a b -> p x y || exists2 p a b)

let rec compare cmp a b =
  let first = a () in
  match (first, b ()) with
  | Nil, Nil -> 0
  | Nil, Cons _ -> -1
  | Cons _, Nil -> 1
  | Cons (x, a), Cons (y, b) -> ( match cmp x y with 0 -> compare cmp a b | order -> order)

let equal eq a b = compare (fun x y -> if eq x y then 0 else 1) a b = 0

(* Constructing *)

let empty () = Nil
let return x () = Cons (x, empty)
let cons x rest () = Cons (x, rest)
let rec init_from f i n () = if i < n then Cons (f i, init_from f (i + 1) n) else Nil
let init n f = if n < 0 then invalid_arg "Seq.init" else init_from f 0 n
let rec unfold f state () = match f state with None -> Nil | Some (x, state) -> Cons (x, unfold f state)
let rec repeat x () = Cons (x, repeat x)
let rec forever f () = Cons (f (), forever f)
let rec ints i () = Cons (i, ints (i + 1))
let rec append a b () = match a () with Nil -> b () | Cons (x, a) -> Cons (x, append a b)

let cycle seq () =
  let rec again () = append seq again () in
  match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, append rest again)

let rec iterate_after f x () =
  let next = f x in
  Cons (next, iterate_after f next)

let iterate f x = cons x (iterate_after f x)

(* Transforming *)

let rec map f seq () = match seq () with Nil -> Nil | Cons (x, rest) -> Cons (f x, map f rest)
let rec mapi_from f i seq () = match seq () with Nil -> Nil | Cons (x, rest) -> Cons (f i x, mapi_from f (i + 1) rest)
let mapi f seq = mapi_from f 0 seq

let rec filter p seq () =
  match seq () with Nil -> Nil | Cons (x, rest) -> if p x then Cons (x, filter p rest) else filter p rest ()

let rec filter_map f seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> ( match f x with None -> filter_map f rest () | Some y -> Cons (y, filter_map f rest))

let rec scan_after f acc seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) ->
      let acc = f acc x in
      Cons (acc, scan_after f acc rest)

let scan f acc seq = cons acc (scan_after f acc seq)

let rec first n seq () =
  if n = 0 then Nil else match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, first (n - 1) rest)

let take n seq = if n < 0 then invalid_arg "Seq.take" else first n seq
let rec skip n seq () = match seq () with Cons (_, rest) when n > 0 -> skip (n - 1) rest () | node -> node
let drop n seq = if n < 0 then invalid_arg "Seq.drop" else if n = 0 then seq else skip n seq
let rec take_while p seq () = match seq () with Cons (x, rest) when p x -> Cons (x, take_while p rest) | _ -> Nil
let rec drop_while p seq () = match seq () with Cons (x, rest) when p x -> drop_while p rest () | node -> node

let rec group eq seq () =
  match seq () with
  | Nil -> Nil
  | Cons (x, rest) -> Cons (cons x (take_while (eq x) rest), group eq (drop_while (eq x) rest))

let rec memoize seq =
  let node = Lazy.from_fun (fun () -> match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, memoize rest)) in
  fun () -> Lazy.force node

let rec once seq =
  let forced = ref false in
  fun () ->
    if !forced then raise Forced_twice;
    forced := true;
    match seq () with Nil -> Nil | Cons (x, rest) -> Cons (x, once rest)

let rec flat_map f seq () = match seq () with Nil -> Nil | Cons (x, rest) -> append (f x) (flat_map f rest) ()
let concat_map = flat_map
let concat seqs = flat_map (fun seq -> seq) seqs

(* Combining and splitting *)

let rec map2 f a b () = step_both a b Nil (fun x y a b -> Cons (f x y, map2 f a b))
let zip a b = map2 (fun x y -> (x, y)) a b
let rec interleave a b () = match a () with Nil -> b () | Cons (x, a) -> Cons (x, interleave b a)

let rec merge_nodes cmp left right =
  match (left, right) with
  | Nil, node | node, Nil -> node
  | Cons (x, a), Cons (y, b) ->
      if cmp x y <= 0 then Cons (x, fun () -> merge_nodes cmp (a ()) right)
      else Cons (y, fun () -> merge_nodes cmp left (b ()))

let sorted_merge cmp a b () =
  let left = a () in
  merge_nodes cmp left (b ())

let unzip pairs = (map fst pairs, map snd pairs)
let split = unzip

let partition_map f seq =
  (filter_map (fun x -> Either.find_left (f x)) seq, filter_map (fun x -> Either.find_right (f x)) seq)

let partition p seq = (filter p seq, filter (fun x -> not (p x)) seq)

(* The first items of the rows that have one, and the rests of those rows. *)
let first_column rows = unzip (filter_map uncons rows)

let rec transpose rows () =
  let column, rests = first_column rows in
  if is_empty column then Nil else Cons (column, transpose rests)

(* Each diagonal takes an item from a new row, then from the rows already [started], newest first. *)
let rec diagonals started rows () =
  match rows () with
  | Nil -> transpose started ()
  | Cons (row, rows) -> (
      let column, rests = first_column started in
      match row () with
      | Nil -> Cons (column, diagonals rests rows)
      | Cons (x, row) -> Cons (cons x column, diagonals (cons row rests) rows))

let map_product f a b = concat (diagonals empty (map (fun x -> map (fun y -> f x y) b) a))
let product a b = map_product (fun x y -> (x, y)) a b
let rec of_dispenser next () = match next () with None -> Nil | Some x -> Cons (x, of_dispenser next)

let to_dispenser seq =
  let remaining = ref seq in
  fun () -> match !remaining () with Nil -> None | Cons (x, rest) -> remaining := rest; Some x

(* [items] has [capacity] slots, or none until there is an item to fill them with. A slot beyond
   [length] holds some other item, so that a removed one is not kept alive. *)
type 'a t = { mutable length : int; mutable items : 'a array; mutable capacity : int }

let fail name reason = invalid_arg ("Dynarray." ^ name ^ ": " ^ reason)
let check_size name what n = if n < 0 then fail name ("negative " ^ what ^ " " ^ string_of_int n ^ " requested")
let owning items = { length = Array.length items; items; capacity = Array.length items }
let create () = owning [||]
let make n x = check_size "make" "length" n; owning (Array.make n x)
let init n f = check_size "init" "length" n; owning (Array.init n f)
let length a = a.length
let is_empty a = a.length = 0
let capacity a = a.capacity

let[@inline never] out_of_bounds name a i =
  if name = "get" && (i < 0 || i >= a.capacity) then invalid_arg "index out of bounds";
  let range = if a.length = 0 then "empty dynarray" else "0.." ^ string_of_int (a.length - 1) in
  fail name ("index " ^ string_of_int i ^ " out of bounds (" ^ range ^ ")")

let get a i = if i < 0 || i >= a.length then out_of_bounds "get" a i else Array.unsafe_get a.items i
let set a i x = if i < 0 || i >= a.length then out_of_bounds "set" a i else Array.unsafe_set a.items i x
let get_last a = if a.length = 0 then fail "get_last" "empty array" else get a (a.length - 1)
let find_last a = if a.length = 0 then None else Some (get_last a)
let to_array a = Array.sub a.items 0 a.length
let of_array items = owning (Array.copy items)
let to_list a = Array.to_list (to_array a)
let of_list list = owning (Array.of_list list)
let of_seq seq = owning (Array.of_seq seq)
let copy a = owning (to_array a)

(* Capacity *)

let set_capacity a n =
  check_size "set_capacity" "capacity" n;
  let kept = min a.length n in
  let items = if kept = 0 then [||] else Array.make n a.items.(0) in
  Array.blit a.items 0 items 0 kept;
  a.items <- items;
  a.length <- kept;
  a.capacity <- n

let ensure_capacity a n =
  check_size "ensure_capacity" "capacity" n;
  if n > a.capacity then
    set_capacity a (max (max n 8) (if a.capacity <= 512 then 2 * a.capacity else a.capacity + (a.capacity / 2)))

let ensure_extra_capacity a n = ensure_capacity a (a.length + n)
let fit_capacity a = set_capacity a a.length
let reset a = set_capacity a 0

(* Adding and removing *)

let[@inline never] make_room a filler =
  ensure_extra_capacity a 1;
  if Array.length a.items = 0 then a.items <- Array.make a.capacity filler

let add_last a x =
  if a.length = Array.length a.items then make_room a x;
  Array.unsafe_set a.items a.length x;
  a.length <- a.length + 1

let append_iter a iter source = iter (fun x -> add_last a x) source
let append_list a list = append_iter a List.iter list
let append_seq a seq = append_iter a Seq.iter seq
let append_array a items = ensure_extra_capacity a (Array.length items); append_iter a Array.iter items

let truncate a n =
  check_size "truncate" "length" n;
  for i = n to a.length - 1 do
    Array.unsafe_set a.items i (Array.unsafe_get a.items 0)
  done;
  if n < a.length then a.length <- n

let clear a = truncate a 0
let remove_last a = if a.length > 0 then truncate a (a.length - 1)

let pop_last a =
  if a.length = 0 then raise Not_found;
  let x = get_last a in
  remove_last a;
  x

let pop_last_opt a = if a.length = 0 then None else Some (pop_last a)

let blit ~src ~src_pos ~dst ~dst_pos ~len =
  let region start count a =
    string_of_int start ^ ".." ^ string_of_int (start + count) ^ ") in " ^ a ^ " dynarray of length "
  in
  if len < 0 then fail "blit" ("invalid blit length (" ^ string_of_int len ^ ")");
  if src_pos < 0 || src_pos > src.length - len then
    fail "blit" ("invalid source region (" ^ region src_pos len "source" ^ string_of_int src.length);
  if dst_pos < 0 || dst_pos > dst.length then
    fail "blit" ("invalid target region (" ^ region dst_pos len "target" ^ string_of_int dst.length);
  ensure_capacity dst (dst_pos + len);
  Array.iteri (fun i x -> if dst_pos + i < dst.length then set dst (dst_pos + i) x else add_last dst x)
    (Array.sub src.items src_pos len)

(* Iterating, during which the length may not change *)

let check_length name a n =
  if a.length <> n then
    let change = string_of_int n ^ " to " ^ string_of_int a.length in
    fail name ("a length change from " ^ change ^ " occurred during iteration")

(* Item [i] of [n]. *)
let item name a n i =
  if i >= a.length then check_length name a n;
  Array.unsafe_get a.items i

let rec fold_from name f acc a n i =
  if i = n then (check_length name a n; acc) else fold_from name f (f acc i (item name a n i)) a n (i + 1)

let fold name f acc a = fold_from name f acc a a.length 0
let iter f a = fold "iter" (fun () _ x -> f x) () a
let iteri f a = fold "iteri" (fun () i x -> f i x) () a
let fold_left f acc a = fold "fold_left" (fun acc _ x -> f acc x) acc a
let append a b = ensure_extra_capacity a b.length; fold "append" (fun () _ x -> add_last a x) () b

let fold_right f a acc =
  let n = a.length in
  let rec down acc i =
    if i < 0 then (check_length "fold_right" a n; acc) else down (f (item "fold_right" a n i) acc) (i - 1)
  in
  down acc (n - 1)

let transform name f a =
  let n = a.length in
  let mapped = init n (fun i -> f i (item name a n i)) in
  check_length name a n;
  mapped

let map f a = transform "map" (fun _ x -> f x) a
let mapi f a = transform "mapi" f a

let gather name f a =
  fold name (fun kept _ x -> (match f x with Some y -> add_last kept y | None -> ()); kept) (create ()) a

let filter_map f a = gather "filter_map" f a
let filter p a = gather "filter" (fun x -> if p x then Some x else None) a

let search name f a =
  let n = a.length in
  let rec from i = if i = n then None else match f i (item name a n i) with None -> from (i + 1) | found -> found in
  let found = from 0 in
  check_length name a n;
  found

let first_index name p a = search name (fun i x -> if p x then Some i else None) a
let find_mapi f a = search "find_mapi" f a
let find_map f a = search "find_map" (fun _ x -> f x) a
let find_opt p a = search "find_opt" (fun _ x -> if p x then Some x else None) a
let find_index p a = first_index "find_index" p a
let exists p a = first_index "exists" p a <> None
let for_all p a = first_index "for_all" (fun x -> not (p x)) a = None
let mem wanted a = exists (fun x -> compare x wanted = 0) a
let memq wanted a = exists (fun x -> x == wanted) a

let order name cmp a b =
  let n = b.length in
  let differing i x = match cmp x (item name b n i) with 0 -> None | order -> Some order in
  if a.length <> n then a.length - n else match search name differing a with None -> 0 | Some order -> order

let compare cmp a b = order "compare" cmp a b
let equal eq a b = order "equal" (fun x y -> if eq x y then 0 else 1) a b = 0

let sequence name position a =
  let n = a.length in
  Seq.unfold (fun i -> check_length name a n; if i < n then Some (get a (position n i), i + 1) else None) 0

let to_seq a = sequence "to_seq" (fun _ i -> i) a
let to_seq_rev a = sequence "to_seq_rev" (fun n i -> n - 1 - i) a
let to_seq_reentrant a = Seq.unfold (fun i -> if i < a.length then Some (get a i, i + 1) else None) 0

let to_seq_rev_reentrant a =
  Seq.unfold (fun stop -> match min stop a.length with 0 -> None | stop -> Some (get a (stop - 1), stop - 1)) a.length

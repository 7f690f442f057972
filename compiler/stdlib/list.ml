(* Results are built on the way back from a recursion, never in place, so a callback may return twice. *)

type 'a t = 'a list = [] | ( :: ) of 'a * 'a list

external is_int : 'a -> bool = "%is_int"

let length list =
  let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest in
  count 0 list

let rec compare_lengths a b =
  match (a, b) with [], [] -> 0 | [], _ -> -1 | _, [] -> 1 | _ :: a, _ :: b -> compare_lengths a b

let rec compare_length_with list n =
  match list with [] -> compare 0 n | _ :: rest -> if n <= 0 then 1 else compare_length_with rest (n - 1)

let is_empty = function [] -> true | _ :: _ -> false
let cons x list = x :: list
let hd = function [] -> failwith "hd" | x :: _ -> x
let tl = function [] -> failwith "tl" | _ :: rest -> rest
let rec skip n = function _ :: rest when n > 0 -> skip (n - 1) rest | list -> list
let nth list n = if n < 0 then invalid_arg "List.nth" else match skip n list with [] -> failwith "nth" | x :: _ -> x
let nth_opt list n = if n < 0 then invalid_arg "List.nth" else match skip n list with [] -> None | x :: _ -> Some x
let rec rev_append list onto = match list with [] -> onto | x :: rest -> rev_append rest (x :: onto)
let rev list = rev_append list []
let append = ( @ )
let rec concat = function [] -> [] | list :: rest -> list @ concat rest
let flatten = concat

let rec init_from f i n =
  if i >= n then []
  else
    let x = f i in
    x :: init_from f (i + 1) n

let init n f = if n < 0 then invalid_arg "List.init" else init_from f 0 n

(* Iterators *)

let rec iter f = function [] -> () | x :: rest -> f x; iter f rest
let rec iteri_from f i = function [] -> () | x :: rest -> f i x; iteri_from f (i + 1) rest
let iteri f list = iteri_from f 0 list

let rec map f = function
  | [] -> []
  | x :: rest ->
      let y = f x in
      y :: map f rest

let rec mapi_from f i = function
  | [] -> []
  | x :: rest ->
      let y = f i x in
      y :: mapi_from f (i + 1) rest

let mapi f list = mapi_from f 0 list
let rec rev_map_onto f onto = function [] -> onto | x :: rest -> rev_map_onto f (f x :: onto) rest
let rev_map f list = rev_map_onto f [] list

let rec filter_map f = function
  | [] -> []
  | x :: rest -> ( match f x with None -> filter_map f rest | Some y -> y :: filter_map f rest)

let rec concat_map f = function
  | [] -> []
  | x :: rest -> ( match f x with [] -> concat_map f rest | ys -> ys @ concat_map f rest)

let fold_left_map f acc list =
  let rec from acc ys = function
    | [] -> (acc, rev ys)
    | x :: rest ->
        let acc, y = f acc x in
        from acc (y :: ys) rest
  in
  from acc [] list

let rec fold_left f acc = function [] -> acc | x :: rest -> fold_left f (f acc x) rest
let rec fold_right f list acc = match list with [] -> acc | x :: rest -> f x (fold_right f rest acc)

(* Two lists *)

let rec equal eq a b = match (a, b) with [], [] -> true | x :: a, y :: b -> eq x y && equal eq a b | _ -> false

let rec iter2 f a b =
  match (a, b) with [], [] -> () | x :: a, y :: b -> f x y; iter2 f a b | _ -> invalid_arg "List.iter2"

let rec map2 f a b =
  match (a, b) with
  | [], [] -> []
  | x :: a, y :: b ->
      let z = f x y in
      z :: map2 f a b
  | _ -> invalid_arg "List.map2"

let rec fold_both name f acc a b =
  match (a, b) with [], [] -> acc | x :: a, y :: b -> fold_both name f (f acc x y) a b | _ -> invalid_arg name

let fold_left2 f acc a b = fold_both "List.fold_left2" f acc a b
let rev_map2 f a b = fold_both "List.rev_map2" (fun onto x y -> f x y :: onto) [] a b

let rec fold_right2 f a b acc =
  match (a, b) with
  | [], [] -> acc
  | x :: a, y :: b -> f x y (fold_right2 f a b acc)
  | _ -> invalid_arg "List.fold_right2"

let rec for_all2 p a b =
  match (a, b) with [], [] -> true | x :: a, y :: b -> p x y && for_all2 p a b | _ -> invalid_arg "List.for_all2"

let rec exists2 p a b =
  match (a, b) with [], [] -> false | x :: a, y :: b -> p x y || exists2 p a b | _ -> invalid_arg "List.exists2"

let rec combine a b =
  match (a, b) with [], [] -> [] | x :: a, y :: b -> (x, y) :: combine a b | _ -> invalid_arg "List.combine"

let split pairs = (map fst pairs, map snd pairs)

(* Searching *)

(* [compare a b = 0], without the runtime when [b] is an integer. *)
let[@inline] same a b = a == b || ((not (is_int b)) && compare a b = 0)
let rec for_all p = function [] -> true | x :: rest -> p x && for_all p rest
let rec exists p = function [] -> false | x :: rest -> p x || exists p rest
let rec mem wanted = function [] -> false | x :: rest -> same x wanted || mem wanted rest
let rec memq wanted = function [] -> false | x :: rest -> x == wanted || memq wanted rest
let rec find p = function [] -> raise Not_found | x :: rest -> if p x then x else find p rest
let rec find_opt p = function [] -> None | x :: rest -> if p x then Some x else find_opt p rest
let rec find_map f = function [] -> None | x :: rest -> ( match f x with None -> find_map f rest | found -> found)

let find_mapi f list =
  let rec from i = function [] -> None | x :: rest -> ( match f i x with None -> from (i + 1) rest | found -> found) in
  from 0 list

let find_index p list = find_mapi (fun i x -> if p x then Some i else None) list
let rec filter p = function [] -> [] | x :: rest -> if p x then x :: filter p rest else filter p rest
let find_all = filter

let filteri p list =
  let rec from i = function [] -> [] | x :: rest -> if p i x then x :: from (i + 1) rest else from (i + 1) rest in
  from 0 list

let take n list =
  let rec first n = function x :: rest when n > 0 -> x :: first (n - 1) rest | _ -> [] in
  if n < 0 then invalid_arg "List.take" else first n list

let drop n list = if n < 0 then invalid_arg "List.drop" else skip n list
let rec take_while p = function x :: rest when p x -> x :: take_while p rest | _ -> []
let rec drop_while p = function x :: rest when p x -> drop_while p rest | list -> list

let rec partition_onto p yes no = function
  | [] -> (rev yes, rev no)
  | x :: rest -> if p x then partition_onto p (x :: yes) no rest else partition_onto p yes (x :: no) rest

let partition p list = partition_onto p [] [] list

let partition_map f list =
  let rec onto lefts rights = function
    | [] -> (rev lefts, rev rights)
    | x :: rest -> (
        match f x with Either.Left y -> onto (y :: lefts) rights rest | Either.Right y -> onto lefts (y :: rights) rest)
  in
  onto [] [] list

(* Association lists *)

let rec assoc key = function [] -> raise Not_found | (k, v) :: rest -> if same k key then v else assoc key rest
let rec assoc_opt key = function [] -> None | (k, v) :: rest -> if same k key then Some v else assoc_opt key rest
let rec assq key = function [] -> raise Not_found | (k, v) :: rest -> if k == key then v else assq key rest
let rec assq_opt key = function [] -> None | (k, v) :: rest -> if k == key then Some v else assq_opt key rest
let rec mem_assoc key = function [] -> false | (k, _) :: rest -> same k key || mem_assoc key rest
let rec mem_assq key = function [] -> false | (k, _) :: rest -> k == key || mem_assq key rest
let rec remove_first p = function [] -> [] | x :: rest -> if p x then rest else x :: remove_first p rest
let remove_assoc key pairs = remove_first (fun (k, _) -> same k key) pairs
let remove_assq key pairs = remove_first (fun (k, _) -> k == key) pairs

(* Sorting. Merging onto an accumulator reverses, so levels sort in alternate directions: [up] is ascending. *)

let rec merge cmp a b =
  match (a, b) with
  | [], rest | rest, [] -> rest
  | x :: a', y :: b' -> if cmp x y <= 0 then x :: merge cmp a' b else y :: merge cmp a b'

let rec rev_merge cmp up a b onto =
  match (a, b) with
  | [], rest | rest, [] -> rev_append rest onto
  | x :: a', y :: b' ->
      if cmp x y <= 0 = up then rev_merge cmp up a' b (x :: onto) else rev_merge cmp up a b' (y :: onto)

(* The first [n] items sorted, for [n] of at least 2, and the items after them. *)
let rec sort_prefix cmp up n list =
  let[@inline] before x y = cmp x y <= 0 = up in
  match (n, list) with
  | 2, x :: y :: rest -> ((if before x y then [ x; y ] else [ y; x ]), rest)
  | 3, x :: y :: z :: rest ->
      let sorted =
        if before x y then if before y z then [ x; y; z ] else if before x z then [ x; z; y ] else [ z; x; y ]
        else if before x z then [ y; x; z ]
        else if before y z then [ y; z; x ]
        else [ z; y; x ]
      in
      (sorted, rest)
  | _ ->
      let a, rest = sort_prefix cmp (not up) (n lsr 1) list in
      let b, rest = sort_prefix cmp (not up) (n - (n lsr 1)) rest in
      (rev_merge cmp (not up) a b [], rest)

let stable_sort cmp list = match list with [] | [ _ ] -> list | _ -> fst (sort_prefix cmp true (length list) list)
let sort = stable_sort
let fast_sort = stable_sort

let rec rev_merge_uniq cmp up a b onto =
  match (a, b) with
  | [], rest | rest, [] -> rev_append rest onto
  | x :: a', y :: b' ->
      let order = cmp x y in
      if order = 0 then rev_merge_uniq cmp up a' b' (x :: onto)
      else if order < 0 = up then rev_merge_uniq cmp up a' b (x :: onto)
      else rev_merge_uniq cmp up a b' (y :: onto)

let rec sort_uniq_prefix cmp up n list =
  match list with
  | x :: rest when n = 1 -> ([ x ], rest)
  (* Of two equal items at the head of a group of three, OCaml keeps the second. *)
  | x :: (y :: _ as rest) when n = 3 && cmp x y = 0 -> sort_uniq_prefix cmp up 2 rest
  | _ ->
      let a, rest = sort_uniq_prefix cmp (not up) (n lsr 1) list in
      let b, rest = sort_uniq_prefix cmp (not up) (n - (n lsr 1)) rest in
      (rev_merge_uniq cmp (not up) a b [], rest)

let sort_uniq cmp = function [] -> [] | list -> fst (sort_uniq_prefix cmp true (length list) list)

let rec compare cmp a b =
  match (a, b) with
  | [], [] -> 0
  | [], _ -> -1
  | _, [] -> 1
  | x :: a, y :: b -> ( match cmp x y with 0 -> compare cmp a b | order -> order)

let rec to_seq list () = match list with [] -> Seq.Nil | x :: rest -> Seq.Cons (x, fun () -> to_seq rest ())
let rec of_seq seq = match seq () with Seq.Nil -> [] | Seq.Cons (x, rest) -> x :: of_seq rest

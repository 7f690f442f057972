type 'a t = 'a array

external length : 'a array -> int = "%array_length"
external get : 'a array -> int -> 'a = "%array_get"
external set : 'a array -> int -> 'a -> unit = "%array_set"
external unsafe_get : 'a array -> int -> 'a = "%array_unsafe_get"
external unsafe_set : 'a array -> int -> 'a -> unit = "%array_unsafe_set"
external unsafe_make : int -> 'a -> 'a array = "array_make"
external unsafe_create_float : int -> float array = "array_make_float"
external unsafe_sub : 'a array -> int -> int -> 'a array = "array_sub"
external unsafe_blit : 'a array -> int -> 'a array -> int -> int -> unit = "array_blit"
external append : 'a array -> 'a array -> 'a array = "array_append"

(* Negative, or above [Sys.max_array_length]. *)
let bad_length n = n lsr 54 <> 0
let outside a start count = start < 0 || count < 0 || start > length a - count
let make n x = if bad_length n then invalid_arg "Array.make" else unsafe_make n x
let create_float n = if bad_length n then invalid_arg "Float.Array.create" else unsafe_create_float n

let[@inline] tabulate n f =
  if n = 0 then [||]
  else begin
    let a = unsafe_make n (f 0) in
    for i = 1 to n - 1 do
      unsafe_set a i (f i)
    done;
    a
  end

let init n f = if bad_length n then invalid_arg (if n < 0 then "Array.init" else "Array.make") else tabulate n f

let make_matrix rows columns x =
  if columns < 0 then invalid_arg "Array.make_matrix";
  if rows < 0 then invalid_arg "Array.make";
  init rows (fun _ -> make columns x)

let init_matrix rows columns f =
  if columns < 0 then invalid_arg "Array.init_matrix";
  if rows < 0 then invalid_arg "Array.make";
  init rows (fun i -> init columns (fun j -> f i j))

let sub a start count = if outside a start count then invalid_arg "Array.sub" else unsafe_sub a start count
let copy a = unsafe_sub a 0 (length a)

let fill a start count x =
  if outside a start count then invalid_arg "Array.fill";
  for i = start to start + count - 1 do
    unsafe_set a i x
  done

let blit source from target onto count =
  if outside source from count || outside target onto count then invalid_arg "Array.blit";
  unsafe_blit source from target onto count

let concat arrays =
  (* The innermost call makes the result, and each copies its array on the way back. *)
  let rec place start sample = function
    | [] -> if start = 0 then [||] else unsafe_make start (unsafe_get sample 0)
    | a :: rest ->
        let joined = place (start + length a) (if length a > 0 then a else sample) rest in
        unsafe_blit a 0 joined start (length a);
        joined
  in
  place 0 [||] arrays

(* Iterators *)

let iter f a = for i = 0 to length a - 1 do f (unsafe_get a i) done
let iteri f a = for i = 0 to length a - 1 do f i (unsafe_get a i) done
let map f a = tabulate (length a) (fun i -> f (unsafe_get a i))
let mapi f a = tabulate (length a) (fun i -> f i (unsafe_get a i))
let mapi_inplace f a = for i = 0 to length a - 1 do unsafe_set a i (f i (unsafe_get a i)) done
let map_inplace f a = mapi_inplace (fun _ x -> f x) a
let rec fold_from f acc a i = if i = length a then acc else fold_from f (f acc (unsafe_get a i)) a (i + 1)
let fold_left f acc a = fold_from f acc a 0
let rec fold_down f a acc i = if i < 0 then acc else fold_down f a (f (unsafe_get a i) acc) (i - 1)
let fold_right f a acc = fold_down f a acc (length a - 1)

let fold_left_map f acc a =
  let rec from acc results i =
    if i = length a then (acc, results)
    else begin
      let acc, y = f acc (unsafe_get a i) in
      let results = if i = 0 then unsafe_make (length a) y else results in
      unsafe_set results i y;
      from acc results (i + 1)
    end
  in
  from acc [||] 0

let to_list a = fold_right (fun x list -> x :: list) a []

let of_list = function
  | [] -> [||]
  | first :: rest ->
      let rec count n = function [] -> n | _ :: rest -> count (n + 1) rest in
      let rec store a i = function [] -> a | x :: rest -> unsafe_set a i x; store a (i + 1) rest in
      store (unsafe_make (count 1 rest) first) 1 rest

(* Searching *)

let rec first_index p n i = if i = n || p i then i else first_index p n (i + 1)
let[@inline] any n p = first_index p n 0 < n
let exists p a = any (length a) (fun i -> p (unsafe_get a i))
let for_all p a = not (exists (fun x -> not (p x)) a)
let mem wanted a = exists (fun x -> compare x wanted = 0) a
let memq wanted a = exists (fun x -> x == wanted) a

let find_mapi f a =
  let rec from i =
    if i = length a then None else match f i (unsafe_get a i) with None -> from (i + 1) | found -> found
  in
  from 0

let find_map f a = find_mapi (fun _ x -> f x) a
let find_opt p a = find_mapi (fun _ x -> if p x then Some x else None) a
let find_index p a = find_mapi (fun i x -> if p x then Some i else None) a

(* Two arrays *)

let common_length message a b = if length a = length b then length a else invalid_arg message

let iter2 f a b =
  for i = 0 to common_length "Array.iter2: arrays must have the same length" a b - 1 do
    f (unsafe_get a i) (unsafe_get b i)
  done

let[@inline] zip message f a b = tabulate (common_length message a b) (fun i -> f (unsafe_get a i) (unsafe_get b i))
let map2 f a b = zip "Array.map2: arrays must have the same length" f a b
let combine a b = zip "Array.combine" (fun x y -> (x, y)) a b
let split pairs = (map fst pairs, map snd pairs)
let exists2 p a b = any (common_length "Array.exists2" a b) (fun i -> p (unsafe_get a i) (unsafe_get b i))
let for_all2 p a b = not (any (common_length "Array.for_all2" a b) (fun i -> not (p (unsafe_get a i) (unsafe_get b i))))

(* Sorting. Every index is bounded by the loops alone, whatever [cmp] does and however often it returns. *)

(* [sort] is unstable. Only a bottom-up ternary heapsort leaves equal items in OCaml's order. *)

(* The greatest child of [parent] among the first [n] items, or -1. *)
let[@inline] greatest_child cmp a n parent =
  let first = (3 * parent) + 1 in
  if first + 1 >= n then if first < n then first else -1
  else
    let best = if cmp (unsafe_get a first) (unsafe_get a (first + 1)) < 0 then first + 1 else first in
    if first + 2 < n && cmp (unsafe_get a best) (unsafe_get a (first + 2)) < 0 then first + 2 else best

let rec sink cmp a n hole x =
  let child = greatest_child cmp a n hole in
  if child >= 0 && cmp (unsafe_get a child) x > 0 then begin
    unsafe_set a hole (unsafe_get a child);
    sink cmp a n child x
  end
  else unsafe_set a hole x

let rec sink_hole cmp a n hole =
  let child = greatest_child cmp a n hole in
  if child < 0 then hole
  else begin
    unsafe_set a hole (unsafe_get a child);
    sink_hole cmp a n child
  end

let rec rise cmp a hole x =
  let parent = (hole - 1) / 3 in
  if hole > 0 && cmp (unsafe_get a parent) x < 0 then begin
    unsafe_set a hole (unsafe_get a parent);
    rise cmp a parent x
  end
  else unsafe_set a hole x

let sort cmp a =
  let n = length a in
  for i = ((n + 1) / 3) - 1 downto 0 do
    sink cmp a n i (unsafe_get a i)
  done;
  for last = n - 1 downto 1 do
    let x = unsafe_get a last in
    unsafe_set a last (unsafe_get a 0);
    rise cmp a (sink_hole cmp a last 0) x
  done

let rec insert cmp a first hole x =
  if hole > first && cmp (unsafe_get a (hole - 1)) x > 0 then begin
    unsafe_set a hole (unsafe_get a (hole - 1));
    insert cmp a first (hole - 1) x
  end
  else unsafe_set a hole x

(* Merges [source]'s runs from [i] to [middle] and from [j] to [stop]; neither is empty. *)
let rec merge cmp source i middle j stop target k =
  let x = unsafe_get source i and y = unsafe_get source j in
  if cmp x y <= 0 then begin
    unsafe_set target k x;
    if i + 1 < middle then merge cmp source (i + 1) middle j stop target (k + 1)
    else unsafe_blit source j target (k + 1) (stop - j)
  end
  else begin
    unsafe_set target k y;
    if j + 1 < stop then merge cmp source i middle (j + 1) stop target (k + 1)
    else unsafe_blit source i target (k + 1) (middle - i)
  end

(* Sorts a range of [target], which starts with the same items as that range of [scratch]. *)
let rec merge_sort cmp scratch target start stop =
  if stop - start <= 5 then
    for i = start + 1 to stop - 1 do
      insert cmp target start i (unsafe_get target i)
    done
  else begin
    let middle = (start + stop) lsr 1 in
    merge_sort cmp target scratch middle stop;
    merge_sort cmp target scratch start middle;
    merge cmp scratch start middle middle stop target start
  end

let stable_sort cmp a = merge_sort cmp (copy a) a 0 (length a)
let fast_sort = stable_sort

let shuffle ~rand a =
  for i = length a - 1 downto 1 do
    let j = rand (i + 1) in
    if j < 0 || j > i then
      invalid_arg
        ("Array.shuffle: 'rand " ^ string_of_int (i + 1) ^ "' returned " ^ string_of_int j
       ^ ", out of expected range [0; " ^ string_of_int i ^ "]");
    let x = unsafe_get a i in
    unsafe_set a i (unsafe_get a j);
    unsafe_set a j x
  done

let to_seq a = Seq.init (length a) (fun i -> unsafe_get a i)
let to_seqi a = Seq.init (length a) (fun i -> (i, unsafe_get a i))
let of_seq seq = of_list (List.of_seq seq)

(* A [floatarray] is a [float array]. *)
module Floatarray = struct
  external wrap : float array -> floatarray = "%identity"
  external unwrap : floatarray -> float array = "%identity"

  let create n = wrap (create_float n)
  let length a = length (unwrap a)
  let get a i = get (unwrap a) i
  let set a i x = set (unwrap a) i x
  let unsafe_get a i = unsafe_get (unwrap a) i
  let unsafe_set a i x = unsafe_set (unwrap a) i x
end

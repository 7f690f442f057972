module type OrderedType = sig
  type t

  val compare : t -> t -> int
end

module type S = sig
  type key
  type !+'a t

  val empty : 'a t
  val add : key -> 'a -> 'a t -> 'a t
  val add_to_list : key -> 'a -> 'a list t -> 'a list t
  val update : key -> ('a option -> 'a option) -> 'a t -> 'a t
  val singleton : key -> 'a -> 'a t
  val remove : key -> 'a t -> 'a t
  val merge : (key -> 'a option -> 'b option -> 'c option) -> 'a t -> 'b t -> 'c t
  val union : (key -> 'a -> 'a -> 'a option) -> 'a t -> 'a t -> 'a t
  val cardinal : 'a t -> int
  val bindings : 'a t -> (key * 'a) list
  val min_binding : 'a t -> (key * 'a)
  val min_binding_opt : 'a t -> (key * 'a) option
  val max_binding : 'a t -> (key * 'a)
  val max_binding_opt : 'a t -> (key * 'a) option
  val choose : 'a t -> (key * 'a)
  val choose_opt : 'a t -> (key * 'a) option
  val find : key -> 'a t -> 'a
  val find_opt : key -> 'a t -> 'a option
  val find_first : (key -> bool) -> 'a t -> key * 'a
  val find_first_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val find_last : (key -> bool) -> 'a t -> key * 'a
  val find_last_opt : (key -> bool) -> 'a t -> (key * 'a) option
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val map : ('a -> 'b) -> 'a t -> 'b t
  val mapi : (key -> 'a -> 'b) -> 'a t -> 'b t
  val filter : (key -> 'a -> bool) -> 'a t -> 'a t
  val filter_map : (key -> 'a -> 'b option) -> 'a t -> 'b t
  val partition : (key -> 'a -> bool) -> 'a t -> 'a t * 'a t
  val split : key -> 'a t -> 'a t * 'a option * 'a t
  val is_empty : 'a t -> bool
  val mem : key -> 'a t -> bool
  val equal : ('a -> 'a -> bool) -> 'a t -> 'a t -> bool
  val compare : ('a -> 'a -> int) -> 'a t -> 'a t -> int
  val for_all : (key -> 'a -> bool) -> 'a t -> bool
  val exists : (key -> 'a -> bool) -> 'a t -> bool
  val to_list : 'a t -> (key * 'a) list
  val of_list : (key * 'a) list -> 'a t
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_rev_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_from : key -> 'a t -> (key * 'a) Seq.t
  val add_seq : (key * 'a) Seq.t -> 'a t -> 'a t
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module Make (Ord : OrderedType) = struct
  type key = Ord.t

  (* The tree of [Set], with the data in each node rather than behind another pointer. *)
  type 'a t = Empty | Node of { left : 'a t; key : key; data : 'a; right : 'a t; height : int }

  let[@inline] height = function Empty -> 0 | Node { height; _ } -> height

  let[@inline] node left key data right =
    let a = height left and b = height right in
    Node { left; key; data; right; height = (if a >= b then a else b) + 1 }

  let[@inline never] rotate left key data right =
    match (left, right) with
    | Node l, _ when l.height > height right -> (
        match l.right with
        | Node inner when inner.height > height l.left ->
            node (node l.left l.key l.data inner.left) inner.key inner.data (node inner.right key data right)
        | inner -> node l.left l.key l.data (node inner key data right))
    | _, Node r -> (
        match r.left with
        | Node inner when inner.height > height r.right ->
            node (node left key data inner.left) inner.key inner.data (node inner.right r.key r.data r.right)
        | inner -> node (node left key data inner) r.key r.data r.right)
    | _, Empty -> node left key data right

  (* For sides that differ in height by at most 3. *)
  let[@inline] balance left key data right =
    let difference = height left - height right in
    if difference > 2 || difference < -2 then rotate left key data right else node left key data right

  (* For sides of any height. *)
  let rec join left key data right =
    match (left, right) with
    | Node l, _ when l.height > height right + 2 -> balance l.left l.key l.data (join l.right key data right)
    | _, Node r when r.height > height left + 2 -> balance (join left key data r.left) r.key r.data r.right
    | _ -> node left key data right

  let empty = Empty
  let is_empty = function Empty -> true | Node _ -> false
  let singleton key data = Node { left = Empty; key; data; right = Empty; height = 1 }

  (* The subtree whose root has the key [wanted]. *)
  let rec locate wanted = function
    | Empty -> Empty
    | Node { left; key; right; _ } as map ->
        let order = Ord.compare wanted key in
        if order = 0 then map else locate wanted (if order < 0 then left else right)

  let rec first_where p best = function
    | Empty -> best
    | Node { left; key; right; _ } as map -> if p key then first_where p map left else first_where p best right

  let rec last_where p best = function
    | Empty -> best
    | Node { left; key; right; _ } as map -> if p key then last_where p map right else last_where p best left

  let root = function Empty -> raise Not_found | Node { key; data; _ } -> (key, data)
  let root_opt = function Empty -> None | Node { key; data; _ } -> Some (key, data)
  let mem key map = not (is_empty (locate key map))
  let find key map = match locate key map with Empty -> raise Not_found | Node { data; _ } -> data
  let find_opt key map = match locate key map with Empty -> None | Node { data; _ } -> Some data
  let find_first p map = root (first_where p Empty map)
  let find_first_opt p map = root_opt (first_where p Empty map)
  let find_last p map = root (last_where p Empty map)
  let find_last_opt p map = root_opt (last_where p Empty map)
  let min_binding map = find_first (fun _ -> true) map
  let min_binding_opt map = find_first_opt (fun _ -> true) map
  let max_binding map = find_last (fun _ -> true) map
  let max_binding_opt map = find_last_opt (fun _ -> true) map
  let choose = min_binding
  let choose_opt = min_binding_opt

  let rec remove_min = function
    | Empty -> Empty
    | Node { left = Empty; right; _ } -> right
    | Node { left; key; data; right; _ } -> balance (remove_min left) key data right

  let concat left right =
    match (left, right) with
    | Empty, map | map, Empty -> map
    | _ ->
        let key, data = min_binding right in
        join left key data (remove_min right)

  let join_optional left key data right =
    match data with Some data -> join left key data right | None -> concat left right

  let rec add key data = function
    | Empty -> singleton key data
    | Node n as map ->
        let order = Ord.compare key n.key in
        if order = 0 then if data == n.data then map else node n.left key data n.right
        else if order < 0 then
          let left = add key data n.left in
          if left == n.left then map else balance left n.key n.data n.right
        else
          let right = add key data n.right in
          if right == n.right then map else balance n.left n.key n.data right

  let rec update key f = function
    | Empty -> ( match f None with None -> Empty | Some data -> singleton key data)
    | Node n as map ->
        let order = Ord.compare key n.key in
        if order = 0 then
          match f (Some n.data) with
          | None -> concat n.left n.right
          | Some data -> if data == n.data then map else node n.left key data n.right
        else if order < 0 then
          let left = update key f n.left in
          if left == n.left then map else balance left n.key n.data n.right
        else
          let right = update key f n.right in
          if right == n.right then map else balance n.left n.key n.data right

  let remove key map = update key (fun _ -> None) map
  let add_to_list key x map = update key (function None -> Some [ x ] | Some list -> Some (x :: list)) map

  let rec split wanted = function
    | Empty -> (Empty, None, Empty)
    | Node { left; key; data; right; _ } ->
        let order = Ord.compare wanted key in
        if order = 0 then (left, Some data, right)
        else if order < 0 then
          let below, found, above = split wanted left in
          (below, found, join above key data right)
        else
          let below, found, above = split wanted right in
          (join left key data below, found, above)

  (* As in OCaml, [f] sees the keys in decreasing order. *)
  let rec merge f a b =
    let[@inline] around key (left_a, x, right_a) (left_b, y, right_b) =
      let right = merge f right_a right_b in
      let data = f key x y in
      join_optional (merge f left_a left_b) key data right
    in
    match (a, b) with
    | Node m, _ when m.height >= height b -> around m.key (m.left, Some m.data, m.right) (split m.key b)
    | _, Node n -> around n.key (split n.key a) (n.left, Some n.data, n.right)
    | _, Empty -> Empty

  let rec union f a b =
    let[@inline] around key (left_a, x, right_a) (left_b, y, right_b) =
      let left = union f left_a left_b in
      let right = union f right_a right_b in
      join_optional left key (match (x, y) with Some x, Some y -> f key x y | None, one | one, None -> one) right
    in
    match (a, b) with
    | Empty, map | map, Empty -> map
    | Node m, Node n when m.height >= n.height -> around m.key (m.left, Some m.data, m.right) (split m.key b)
    | Node _, Node n -> around n.key (split n.key a) (n.left, Some n.data, n.right)

  let rec cardinal = function Empty -> 0 | Node n -> cardinal n.left + 1 + cardinal n.right
  let rec iter f = function Empty -> () | Node n -> iter f n.left; f n.key n.data; iter f n.right
  let rec fold f map acc = match map with Empty -> acc | Node n -> fold f n.right (f n.key n.data (fold f n.left acc))
  let rec for_all p = function Empty -> true | Node n -> p n.key n.data && for_all p n.left && for_all p n.right
  let rec exists p = function Empty -> false | Node n -> p n.key n.data || exists p n.left || exists p n.right

  let rec mapi f = function
    | Empty -> Empty
    | Node { left; key; data; right; height } ->
        let left = mapi f left in
        let data = f key data in
        Node { left; key; data; right = mapi f right; height }

  let map f map = mapi (fun _ data -> f data) map

  let rec filter p = function
    | Empty -> Empty
    | Node n as map ->
        let left = filter p n.left in
        let kept = p n.key n.data in
        let right = filter p n.right in
        if not kept then concat left right
        else if left == n.left && right == n.right then map
        else join left n.key n.data right

  let rec filter_map f = function
    | Empty -> Empty
    | Node { left; key; data; right; _ } ->
        let left = filter_map f left in
        let data = f key data in
        join_optional left key data (filter_map f right)

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node { left; key; data; right; _ } ->
        let left_in, left_out = partition p left in
        let kept = p key data in
        let right_in, right_out = partition p right in
        if kept then (join left_in key data right_in, concat left_out right_out)
        else (concat left_in right_in, join left_out key data right_out)

  (* The bindings of a subtree, in either order, before the sequence [rest]. *)
  let rec ascending map rest () =
    match map with
    | Empty -> rest ()
    | Node n -> ascending n.left (fun () -> Seq.Cons ((n.key, n.data), ascending n.right rest)) ()

  let rec descending map rest () =
    match map with
    | Empty -> rest ()
    | Node n -> descending n.right (fun () -> Seq.Cons ((n.key, n.data), descending n.left rest)) ()

  let to_seq map = ascending map Seq.empty
  let to_rev_seq map = descending map Seq.empty

  let to_seq_from low map =
    let rec seek rest = function
      | Empty -> rest
      | Node n when Ord.compare n.key low < 0 -> seek rest n.right
      | Node n -> seek (Seq.cons (n.key, n.data) (ascending n.right rest)) n.left
    in
    seek Seq.empty map

  let compare cmp a b =
    Seq.compare (fun (j, x) (k, y) -> match Ord.compare j k with 0 -> cmp x y | order -> order) (to_seq a) (to_seq b)

  let equal eq a b = compare (fun x y -> if eq x y then 0 else 1) a b = 0

  let rec prepend map list =
    match map with Empty -> list | Node n -> prepend n.left ((n.key, n.data) :: prepend n.right list)

  let bindings map = prepend map []
  let to_list = bindings
  let of_list bindings = List.fold_left (fun map (key, data) -> add key data map) Empty bindings
  let add_seq seq map = Seq.fold_left (fun map (key, data) -> add key data map) map seq
  let of_seq seq = add_seq seq Empty
end

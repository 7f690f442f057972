module type OrderedType = sig
  type t

  val compare : t -> t -> int
end

module type S = sig
  type elt
  type t

  val empty : t
  val add : elt -> t -> t
  val singleton : elt -> t
  val remove : elt -> t -> t
  val union : t -> t -> t
  val inter : t -> t -> t
  val disjoint : t -> t -> bool
  val diff : t -> t -> t
  val cardinal : t -> int
  val elements : t -> elt list
  val min_elt : t -> elt
  val min_elt_opt : t -> elt option
  val max_elt : t -> elt
  val max_elt_opt : t -> elt option
  val choose : t -> elt
  val choose_opt : t -> elt option
  val find : elt -> t -> elt
  val find_opt : elt -> t -> elt option
  val find_first : (elt -> bool) -> t -> elt
  val find_first_opt : (elt -> bool) -> t -> elt option
  val find_last : (elt -> bool) -> t -> elt
  val find_last_opt : (elt -> bool) -> t -> elt option
  val iter : (elt -> unit) -> t -> unit
  val fold : (elt -> 'acc -> 'acc) -> t -> 'acc -> 'acc
  val map : (elt -> elt) -> t -> t
  val filter : (elt -> bool) -> t -> t
  val filter_map : (elt -> elt option) -> t -> t
  val partition : (elt -> bool) -> t -> t * t
  val split : elt -> t -> t * bool * t
  val is_empty : t -> bool
  val mem : elt -> t -> bool
  val equal : t -> t -> bool
  val compare : t -> t -> int
  val subset : t -> t -> bool
  val for_all : (elt -> bool) -> t -> bool
  val exists : (elt -> bool) -> t -> bool
  val to_list : t -> elt list
  val of_list : elt list -> t
  val to_seq_from : elt -> t -> elt Seq.t
  val to_seq : t -> elt Seq.t
  val to_rev_seq : t -> elt Seq.t
  val add_seq : elt Seq.t -> t -> t
  val of_seq : elt Seq.t -> t
end

module Make (Ord : OrderedType) = struct
  type elt = Ord.t

  (* An AVL tree whose siblings differ in height by at most 2. *)
  type t = Empty | Node of { left : t; item : elt; right : t; height : int }

  let[@inline] height = function Empty -> 0 | Node { height; _ } -> height

  let[@inline] node left item right =
    let a = height left and b = height right in
    Node { left; item; right; height = (if a >= b then a else b) + 1 }

  let[@inline never] rotate left item right =
    match (left, right) with
    | Node l, _ when l.height > height right -> (
        match l.right with
        | Node inner when inner.height > height l.left ->
            node (node l.left l.item inner.left) inner.item (node inner.right item right)
        | inner -> node l.left l.item (node inner item right))
    | _, Node r -> (
        match r.left with
        | Node inner when inner.height > height r.right ->
            node (node left item inner.left) inner.item (node inner.right r.item r.right)
        | inner -> node (node left item inner) r.item r.right)
    | _, Empty -> node left item right

  (* For sides that differ in height by at most 3. *)
  let[@inline] balance left item right =
    let difference = height left - height right in
    if difference > 2 || difference < -2 then rotate left item right else node left item right

  (* For sides of any height. *)
  let rec join left item right =
    match (left, right) with
    | Node l, _ when l.height > height right + 2 -> balance l.left l.item (join l.right item right)
    | _, Node r when r.height > height left + 2 -> balance (join left item r.left) r.item r.right
    | _ -> node left item right

  let empty = Empty
  let is_empty = function Empty -> true | Node _ -> false
  let singleton item = Node { left = Empty; item; right = Empty; height = 1 }

  let rec add x = function
    | Empty -> singleton x
    | Node { left; item; right; _ } as set ->
        let order = Ord.compare x item in
        if order = 0 then set
        else if order < 0 then
          let grown = add x left in
          if grown == left then set else balance grown item right
        else
          let grown = add x right in
          if grown == right then set else balance left item grown

  (* The subtree whose root is [x]. *)
  let rec locate x = function
    | Empty -> Empty
    | Node { left; item; right; _ } as set ->
        let order = Ord.compare x item in
        if order = 0 then set else locate x (if order < 0 then left else right)

  let rec first_where p best = function
    | Empty -> best
    | Node { left; item; right; _ } as set -> if p item then first_where p set left else first_where p best right

  let rec last_where p best = function
    | Empty -> best
    | Node { left; item; right; _ } as set -> if p item then last_where p set right else last_where p best left

  let root = function Empty -> raise Not_found | Node { item; _ } -> item
  let root_opt = function Empty -> None | Node { item; _ } -> Some item
  let mem x set = not (is_empty (locate x set))
  let find x set = root (locate x set)
  let find_opt x set = root_opt (locate x set)
  let find_first p set = root (first_where p Empty set)
  let find_first_opt p set = root_opt (first_where p Empty set)
  let find_last p set = root (last_where p Empty set)
  let find_last_opt p set = root_opt (last_where p Empty set)
  let min_elt set = find_first (fun _ -> true) set
  let min_elt_opt set = find_first_opt (fun _ -> true) set
  let max_elt set = find_last (fun _ -> true) set
  let max_elt_opt set = find_last_opt (fun _ -> true) set
  let choose = min_elt
  let choose_opt = min_elt_opt

  let rec remove_min = function
    | Empty -> Empty
    | Node { left = Empty; right; _ } -> right
    | Node { left; item; right; _ } -> balance (remove_min left) item right

  let concat left right =
    match (left, right) with Empty, set | set, Empty -> set | _ -> join left (min_elt right) (remove_min right)

  let rec remove x = function
    | Empty -> Empty
    | Node { left; item; right; _ } as set ->
        let order = Ord.compare x item in
        if order = 0 then concat left right
        else if order < 0 then
          let shrunk = remove x left in
          if shrunk == left then set else balance shrunk item right
        else
          let shrunk = remove x right in
          if shrunk == right then set else balance left item shrunk

  let rec split x = function
    | Empty -> (Empty, false, Empty)
    | Node { left; item; right; _ } ->
        let order = Ord.compare x item in
        if order = 0 then (left, true, right)
        else if order < 0 then
          let below, present, above = split x left in
          (below, present, join above item right)
        else
          let below, present, above = split x right in
          (join left item below, present, above)

  let rec union a b =
    match (a, b) with
    | Empty, set | set, Empty -> set
    | Node m, Node n when m.height >= n.height ->
        if n.height = 1 then add n.item a
        else
          let below, _, above = split m.item b in
          join (union m.left below) m.item (union m.right above)
    | Node m, Node n ->
        if m.height = 1 then add m.item b
        else
          let below, _, above = split n.item a in
          join (union below n.left) n.item (union above n.right)

  (* The items of [a] whose presence in [b] is [wanted]. *)
  let rec select (wanted : bool) a b =
    match (a, b) with
    | Empty, _ -> Empty
    | _, Empty -> if wanted then Empty else a
    | Node { left; item; right; _ }, _ ->
        let below, present, above = split item b in
        let left = select wanted left below and right = select wanted right above in
        if present = wanted then join left item right else concat left right

  let inter a b = select true a b
  let diff a b = select false a b
  let rec cardinal = function Empty -> 0 | Node { left; right; _ } -> cardinal left + 1 + cardinal right
  let rec iter f = function Empty -> () | Node { left; item; right; _ } -> iter f left; f item; iter f right
  let rec fold f set acc = match set with Empty -> acc | Node n -> fold f n.right (f n.item (fold f n.left acc))
  let rec for_all p = function Empty -> true | Node n -> p n.item && for_all p n.left && for_all p n.right
  let rec exists p = function Empty -> false | Node n -> p n.item || exists p n.left || exists p n.right
  let subset a b = a == b || for_all (fun x -> mem x b) a

  let disjoint a b =
    if height a <= height b then not (exists (fun x -> mem x b) a) else not (exists (fun x -> mem x a) b)

  let rec filter p = function
    | Empty -> Empty
    | Node n as set ->
        let left = filter p n.left in
        let kept = p n.item in
        let right = filter p n.right in
        if not kept then concat left right
        else if left == n.left && right == n.right then set
        else join left n.item right

  let rec partition p = function
    | Empty -> (Empty, Empty)
    | Node { left; item; right; _ } ->
        let left_in, left_out = partition p left in
        let kept = p item in
        let right_in, right_out = partition p right in
        if kept then (join left_in item right_in, concat left_out right_out)
        else (concat left_in right_in, join left_out item right_out)

  (* For parts that may be out of order. *)
  let rejoin left item right =
    let after_left = is_empty left || Ord.compare (max_elt left) item < 0 in
    if after_left && (is_empty right || Ord.compare item (min_elt right) < 0) then join left item right
    else union left (add item right)

  let rec filter_map f = function
    | Empty -> Empty
    | Node n as set -> (
        let left = filter_map f n.left in
        let mapped = f n.item in
        let right = filter_map f n.right in
        match mapped with
        | Some item -> if left == n.left && item == n.item && right == n.right then set else rejoin left item right
        | None -> if is_empty right then left else rejoin left (min_elt right) (remove_min right))

  let map f set = filter_map (fun x -> Some (f x)) set

  (* The items still to visit: each with the subtree that follows it. *)
  type cursor = Done | Next of elt * t * cursor

  let rec leftmost set rest = match set with Empty -> rest | Node n -> leftmost n.left (Next (n.item, n.right, rest))
  let rec rightmost set rest = match set with Empty -> rest | Node n -> rightmost n.right (Next (n.item, n.left, rest))

  let rec compare_cursors a b =
    match (a, b) with
    | Done, Done -> 0
    | Done, _ -> -1
    | _, Done -> 1
    | Next (x, after_x, a), Next (y, after_y, b) -> (
        match Ord.compare x y with 0 -> compare_cursors (leftmost after_x a) (leftmost after_y b) | order -> order)

  let compare a b = compare_cursors (leftmost a Done) (leftmost b Done)
  let equal a b = compare a b = 0

  let walk descend cursor =
    Seq.unfold (function Done -> None | Next (x, set, rest) -> Some (x, descend set rest)) cursor

  let to_seq set = walk leftmost (leftmost set Done)
  let to_rev_seq set = walk rightmost (rightmost set Done)

  let to_seq_from low set =
    let rec seek rest = function
      | Empty -> rest
      | Node n -> if Ord.compare n.item low < 0 then seek rest n.right else seek (Next (n.item, n.right, rest)) n.left
    in
    walk leftmost (seek Done set)

  let rec prepend set list = match set with Empty -> list | Node n -> prepend n.left (n.item :: prepend n.right list)
  let elements set = prepend set []
  let to_list = elements
  let add_seq seq set = Seq.fold_left (fun set x -> add x set) set seq
  let of_seq seq = add_seq seq Empty

  (* A tree of the first [n] items of a sorted list, and the items after them. *)
  let rec build n items =
    if n = 0 then (Empty, items)
    else
      match build (n / 2) items with
      | left, [] -> (left, [])
      | left, item :: rest ->
          let right, rest = build (n - (n / 2) - 1) rest in
          (node left item right, rest)

  let of_list items =
    if List.compare_length_with items 5 <= 0 then List.fold_left (fun set x -> add x set) Empty items
    else
      let sorted = List.sort_uniq Ord.compare items in
      fst (build (List.length sorted) sorted)
end

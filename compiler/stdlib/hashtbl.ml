(* Sizes, growth and the order within a bucket are OCaml's, since programs print in iteration order. *)

type ('a, 'b) bucket = Empty | Entry of { mutable key : 'a; mutable data : 'b; mutable next : ('a, 'b) bucket }

type ('a, 'b) t = {
  mutable size : int;
  mutable buckets : ('a, 'b) bucket array;  (** As many as a power of two. *)
  seed : int;
  initial_buckets : int;
  mutable traversing : bool;  (** Whether growing must leave the old entries as they are. *)
}

type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }

module type HashedType = sig
  type t

  val equal : t -> t -> bool
  val hash : t -> int
end

module type S = sig
  type key
  type !'a t

  val create : int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : _ t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

module type SeededHashedType = sig
  type t

  val equal : t -> t -> bool
  val seeded_hash : int -> t -> int
end

module type SeededS = sig
  type key
  type !'a t

  val create : ?random :bool -> int -> 'a t
  val clear : 'a t -> unit
  val reset : 'a t -> unit
  val copy : 'a t -> 'a t
  val add : 'a t -> key -> 'a -> unit
  val remove : 'a t -> key -> unit
  val find : 'a t -> key -> 'a
  val find_opt : 'a t -> key -> 'a option
  val find_all : 'a t -> key -> 'a list
  val replace : 'a t -> key -> 'a -> unit
  val mem : 'a t -> key -> bool
  val iter : (key -> 'a -> unit) -> 'a t -> unit
  val filter_map_inplace : (key -> 'a -> 'a option) -> 'a t -> unit
  val fold : (key -> 'a -> 'acc -> 'acc) -> 'a t -> 'acc -> 'acc
  val length : 'a t -> int
  val stats : 'a t -> statistics
  val to_seq : 'a t -> (key * 'a) Seq.t
  val to_seq_keys : _ t -> key Seq.t
  val to_seq_values : 'a t -> 'a Seq.t
  val add_seq : 'a t -> (key * 'a) Seq.t -> unit
  val replace_seq : 'a t -> (key * 'a) Seq.t -> unit
  val of_seq : (key * 'a) Seq.t -> 'a t
end

external is_int : 'a -> bool = "%is_int"
external random_seed : unit -> int = "random_seed"

let hash = Internal_hash.unseeded
let seeded_hash = Internal_hash.seeded
let hash_param meaningful total x = Internal_hash.bounded meaningful total 0 x
let seeded_hash_param = Internal_hash.bounded
let randomized = ref false
let randomize () = randomized := true
let is_randomized () = !randomized

let with_seed seed size =
  let rec round_up n = if n >= size || n >= 1 lsl 53 then n else round_up (2 * n) in
  let count = round_up 16 in
  { size = 0; buckets = Array.make count Empty; seed; initial_buckets = count; traversing = false }

let fresh_seed () = random_seed () land 0x3fffffff
let create ?(random = !randomized) size = with_seed (if random then fresh_seed () else 0) size

(* What does not depend on the keys. *)
module Common = struct
  let length table = table.size

  let clear table =
    if table.size > 0 then Array.fill table.buckets 0 (Array.length table.buckets) Empty;
    table.size <- 0

  let reset table =
    if Array.length table.buckets = table.initial_buckets then clear table
    else begin
      table.size <- 0;
      table.buckets <- Array.make table.initial_buckets Empty
    end

  let rec copy_bucket =
    function Empty -> Empty | Entry { key; data; next } -> Entry { key; data; next = copy_bucket next }

  let copy table = { table with buckets = Array.map copy_bucket table.buckets; traversing = false }

  (* If the traversal never returns, the table only loses the faster way to grow. *)
  let[@inline] traverse table visit =
    let outer = table.traversing in
    table.traversing <- true;
    let result = visit table.buckets in
    table.traversing <- outer;
    result

  let rec fold_bucket f acc = function Empty -> acc | Entry { key; data; next } -> fold_bucket f (f key data acc) next
  let fold f table acc = traverse table (fun buckets -> Array.fold_left (fun acc b -> fold_bucket f acc b) acc buckets)
  let iter f table = fold (fun key data () -> f key data) table ()

  let filter_map_inplace f table =
    let rec filter = function
      | Empty -> Empty
      | Entry entry as bucket -> (
          match f entry.key entry.data with
          | None ->
              table.size <- table.size - 1;
              filter entry.next
          | Some data ->
              entry.data <- data;
              entry.next <- filter entry.next;
              bucket)
    in
    traverse table (fun buckets -> Array.map_inplace filter buckets)

  let stats table =
    let lengths = Array.map (fun bucket -> fold_bucket (fun _ _ n -> n + 1) 0 bucket) table.buckets in
    let max_bucket_length = Array.fold_left max 0 lengths in
    let bucket_histogram = Array.make (max_bucket_length + 1) 0 in
    Array.iter (fun n -> bucket_histogram.(n) <- bucket_histogram.(n) + 1) lengths;
    { num_bindings = table.size; num_buckets = Array.length lengths; max_bucket_length; bucket_histogram }

  let to_seq table =
    let buckets = table.buckets in
    let rec from i bucket () =
      match bucket with
      | Entry { key; data; next } -> Seq.Cons ((key, data), from i next)
      | Empty -> if i = Array.length buckets then Seq.Nil else from (i + 1) buckets.(i) ()
    in
    from 0 Empty

  let to_seq_keys table = Seq.map fst (to_seq table)
  let to_seq_values table = Seq.map snd (to_seq table)
end

module Keyed (Key : sig
  type 'a t

  val equal : 'a t -> 'a t -> bool
  val hash : int -> 'a t -> int
end) =
struct
  let[@inline] index seed buckets key = Key.hash seed key land (Array.length buckets - 1)

  (* Puts a bucket's entries in [buckets], last first so that they keep their order. *)
  let rec scatter ~copy seed (buckets : (_, _) bucket array) = function
    | Empty -> ()
    | Entry entry as bucket ->
        scatter ~copy seed buckets entry.next;
        let i = index seed buckets entry.key in
        let next = Array.unsafe_get buckets i in
        if copy then Array.unsafe_set buckets i (Entry { key = entry.key; data = entry.data; next })
        else begin
          entry.next <- next;
          Array.unsafe_set buckets i bucket
        end

  let[@inline never] grow table =
    let old = table.buckets in
    let buckets = Array.make (2 * Array.length old) Empty in
    for i = 0 to Array.length old - 1 do
      scatter ~copy:table.traversing table.seed buckets (Array.unsafe_get old i)
    done;
    table.buckets <- buckets

  let[@inline] insert table (buckets : (_, _) bucket array) i key data =
    Array.unsafe_set buckets i (Entry { key; data; next = Array.unsafe_get buckets i });
    table.size <- table.size + 1;
    if table.size > 2 * Array.length buckets then grow table

  let add table key data =
    let buckets = table.buckets in
    insert table buckets (index table.seed buckets key) key data

  (* The rest of the bucket from the first entry for [key]. *)
  let rec locate key = function
    | Entry entry when not (Key.equal key entry.key) -> locate key entry.next
    | bucket -> bucket

  let lookup table key =
    let buckets = table.buckets in
    locate key (Array.unsafe_get buckets (index table.seed buckets key))

  let[@inline] find table key = match lookup table key with Empty -> raise Not_found | Entry { data; _ } -> data
  let[@inline] find_opt table key = match lookup table key with Empty -> None | Entry { data; _ } -> Some data
  let[@inline] mem table key = match lookup table key with Empty -> false | Entry _ -> true

  let find_all table key =
    let rec gather = function Empty -> [] | Entry { data; next; _ } -> data :: gather (locate key next) in
    gather (lookup table key)

  let replace table key data =
    let buckets = table.buckets in
    let i = index table.seed buckets key in
    match locate key (Array.unsafe_get buckets i) with
    | Empty -> insert table buckets i key data
    | Entry entry ->
        if entry.key != key then entry.key <- key;
        entry.data <- data

  let remove table key =
    let buckets = table.buckets in
    let i = index table.seed buckets key in
    let rec unlink previous = function
      | Empty -> ()
      | Entry entry as bucket when not (Key.equal key entry.key) -> unlink bucket entry.next
      | Entry { next; _ } -> (
          table.size <- table.size - 1;
          match previous with Empty -> Array.unsafe_set buckets i next | Entry entry -> entry.next <- next)
    in
    unlink Empty (Array.unsafe_get buckets i)

  let add_seq table seq = Seq.iter (fun (key, data) -> add table key data) seq
  let replace_seq table seq = Seq.iter (fun (key, data) -> replace table key data) seq
  let filled table seq = replace_seq table seq; table
end

module MakeSeeded (H : SeededHashedType) = struct
  type key = H.t
  type nonrec 'a t = (key, 'a) t

  include Common

  include Keyed (struct
    type _ t = H.t

    let equal = H.equal
    let hash = H.seeded_hash
  end)

  let create = create
  let of_seq seq = filled (create 16) seq
end

module Make (H : HashedType) = struct
  include MakeSeeded (struct
    type t = H.t

    let equal = H.equal
    let seeded_hash _ key = H.hash key
  end)

  let create size = with_seed 0 size
  let of_seq seq = filled (create 16) seq
end

include Common

include Keyed (struct
  type 'a t = 'a

  let[@inline] equal a b = a == b || ((not (is_int a)) && compare a b = 0)
  let hash = seeded_hash
end)

let of_seq seq = filled (create 16) seq

let rebuild ?(random = !randomized) table =
  let buckets = Array.make (Array.length table.buckets) Empty and seed = if random then fresh_seed () else table.seed in
  for i = Array.length buckets - 1 downto 0 do
    scatter ~copy:true seed buckets table.buckets.(i)
  done;
  { table with buckets; seed; traversing = false }

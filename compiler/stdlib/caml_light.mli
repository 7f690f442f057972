(** Caml Light's names, which a program may use where they are otherwise unbound. *)

val map : ('a -> 'b) -> 'a list -> 'b list
val map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
val do_list : ('a -> 'b) -> 'a list -> unit
val do_list2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> unit
val it_list : ('a -> 'b -> 'a) -> 'a -> 'b list -> 'a
val it_list2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
val list_it : ('a -> 'b -> 'b) -> 'a list -> 'b -> 'b
val list_it2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
val flat_map : ('a -> 'b list) -> 'a list -> 'b list
val rev : 'a list -> 'a list
val hd : 'a list -> 'a
val tl : 'a list -> 'a list
val list_length : 'a list -> int
val for_all : ('a -> bool) -> 'a list -> bool
val exists : ('a -> bool) -> 'a list -> bool
val mem : 'a -> 'a list -> bool
val memq : 'a -> 'a list -> bool
val assoc : 'a -> ('a * 'b) list -> 'b
val assq : 'a -> ('a * 'b) list -> 'b
val mem_assoc : 'a -> ('a * 'b) list -> bool
val split : ('a * 'b) list -> 'a list * 'b list
val combine : 'a list * 'b list -> ('a * 'b) list
val except : 'a -> 'a list -> 'a list
val subtract : 'a list -> 'a list -> 'a list
val union : 'a list -> 'a list -> 'a list
val intersect : 'a list -> 'a list -> 'a list
val index : 'a -> 'a list -> int
val string_length : string -> int
val nth_char : string -> int -> char
val sub_string : string -> int -> int -> string
val make_string : int -> char -> string
val concat : string list -> string
val string_of_char : char -> string
val eq_string : String.t -> String.t -> bool
val compare_strings : String.t -> String.t -> int
val vect_length : 'a array -> int
val vect_item : 'a array -> int -> 'a
val vect_assign : 'a array -> int -> 'a -> unit
val make_vect : int -> 'a -> 'a array
val init_vect : int -> (int -> 'a) -> 'a array
val make_matrix : int -> int -> 'a -> 'a array array
val concat_vect : 'a array -> 'a array -> 'a array
val sub_vect : 'a array -> int -> int -> 'a array
val copy_vect : 'a array -> 'a array
val fill_vect : 'a array -> int -> int -> 'a -> unit
val blit_vect : 'a array -> int -> 'a array -> int -> int -> unit
val list_of_vect : 'a array -> 'a list
val vect_of_list : 'a list -> 'a array
val do_vect : ('a -> 'b) -> 'a array -> unit
val map_vect : ('a -> 'b) -> 'a array -> 'b array
val power : float -> float -> float
val std_in : in_channel
val std_out : out_channel
val std_err : out_channel

(** What [String] and [Bytes] share. Every result is fresh. *)

module Make (T : sig type t end) : sig
  val create : int -> T.t
  val make : int -> char -> T.t
  val outside : T.t -> int -> int -> bool
  val sub : T.t -> int -> int -> T.t
  val copy : T.t -> T.t
  val init : int -> (int -> char) -> T.t
  val concat : T.t -> T.t list -> T.t
  val iter : (char -> unit) -> T.t -> unit
  val iteri : (int -> char -> unit) -> T.t -> unit
  val map : (char -> char) -> T.t -> T.t
  val mapi : (int -> char -> char) -> T.t -> T.t
  val fold_left : ('a -> char -> 'a) -> 'a -> T.t -> 'a
  val fold_right : (char -> 'a -> 'a) -> T.t -> 'a -> 'a
  val exists : (char -> bool) -> T.t -> bool
  val for_all : (char -> bool) -> T.t -> bool
  val to_seq : T.t -> char Seq.t
  val to_seqi : T.t -> (int * char) Seq.t
  val of_seq : char Seq.t -> T.t
  val index_from : T.t -> int -> char -> int
  val index_from_opt : T.t -> int -> char -> int option
  val contains_from : T.t -> int -> char -> bool
  val rindex_from : T.t -> int -> char -> int
  val rindex_from_opt : T.t -> int -> char -> int option
  val rcontains_from : T.t -> int -> char -> bool
  val index : T.t -> char -> int
  val index_opt : T.t -> char -> int option
  val contains : T.t -> char -> bool
  val rindex : T.t -> char -> int
  val rindex_opt : T.t -> char -> int option
  val starts_with : prefix:T.t -> T.t -> bool
  val ends_with : suffix:T.t -> T.t -> bool
  val split_on_char : char -> T.t -> T.t list
  val trim : T.t -> T.t
  val escaped : T.t -> T.t
  val uppercase_ascii : T.t -> T.t
  val lowercase_ascii : T.t -> T.t
  val capitalize_ascii : T.t -> T.t
  val uncapitalize_ascii : T.t -> T.t
  external get_uint16_le : T.t -> int -> int = "%string_get16"
  external get_int64_le : T.t -> int -> int64 = "%string_get64"
  val get_uint8 : T.t -> int -> int
  val get_uint16_be : T.t -> int -> int
  val get_int8 : T.t -> int -> int
  val get_int16_le : T.t -> int -> int
  val get_int16_be : T.t -> int -> int
  val get_int32_le : T.t -> int -> int32
  val get_int32_be : T.t -> int -> int32
  val get_int64_be : T.t -> int -> int64
  val get_uint16_ne : T.t -> int -> int
  val get_int16_ne : T.t -> int -> int
  val get_int32_ne : T.t -> int -> int32
  val get_int64_ne : T.t -> int -> int64
  val get_utf_8_uchar : T.t -> int -> Uchar.utf_decode
  val get_utf_16be_uchar : T.t -> int -> Uchar.utf_decode
  val get_utf_16le_uchar : T.t -> int -> Uchar.utf_decode
  val is_valid_utf_8 : T.t -> bool
  val is_valid_utf_16be : T.t -> bool
  val is_valid_utf_16le : T.t -> bool
end

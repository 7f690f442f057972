(** The layout engine behind [Format]. *)

type stag = ..
type box = Horizontal | Vertical | Consistent | Packing | Structural | Fits

type token =
  | Text of string
  | Break of { fits : string * int * string; breaks : string * int * string }
  | Tab_break of int * int
  | Set_tab
  | Open_box of int * box
  | Close_box
  | Open_tabs
  | Close_tabs
  | Newline
  | If_newline
  | Open_tag of stag
  | Close_tag

(* While unknown, [size] is minus the total enqueued before the token. *)
type entry = { token : token; mutable size : int; length : int }

type out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

type t = {
  queue : entry Queue.t;
  mutable unsized : (int * entry) list;  (** Innermost first, each with the total enqueued through it. *)
  mutable enqueued : int;
  mutable printed : int;
  mutable depth : int;
  mutable boxes : (box * int) list;  (** The boxes being printed, with their widths. *)
  mutable tabs : int list list;
  mutable open_tags : stag list;
  mutable marked_tags : stag list;
  mutable space_left : int;
  mutable indentation : int;
  mutable at_line_start : bool;
  mutable line_width : int;
  mutable indent_limit : int;
  mutable reserve : int;  (** The columns beyond [indent_limit] when that was last set. *)
  mutable max_boxes : int;
  mutable ellipsis : string;
  mutable print_tags : bool;
  mutable mark_tags : bool;
  mutable out : out_functions;
  mutable stags : stag_functions;
}

(** Wider than any line. *)
val infinity : int

val create : out_functions -> stag_functions -> t

(** Writes at once, past the queue. *)
val output : t -> string -> unit

(** Whether the current box is within [max_boxes]. *)
val visible : t -> bool

val text : t -> int -> string -> unit
val break : t -> token -> int -> unit
val marker : t -> token -> unit
val open_box : t -> int -> box -> unit
val close_box : t -> unit
val open_tag : t -> stag -> unit
val close_tag : t -> unit
val restart : t -> unit

(** Closes every box and prints all that is waiting. *)
val finish : t -> newline:bool -> unit

(* Oppen's algorithm. Tokens wait in a queue until their size is known, or until more than a line
   of them is waiting. The size of a box is that of its contents; the size of a break reaches to
   the next break of its box. *)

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

let infinity = 1_000_000_010
let column p = p.line_width - p.space_left
let output p s = p.out.out_string s 0 (String.length s)

(* Printing *)

let put_sized p size s =
  p.space_left <- p.space_left - size;
  output p s;
  p.at_line_start <- false

let put p s = if s <> "" then put_sized p (String.length s) s

let new_line p (before, offset, after) width =
  put p before;
  p.out.out_newline ();
  p.at_line_start <- true;
  p.indentation <- min p.indent_limit (p.line_width - width + offset);
  p.space_left <- p.line_width - p.indentation;
  p.out.out_indent p.indentation;
  put p after

let same_line p (before, spaces, after) =
  put p before;
  p.space_left <- p.space_left - spaces;
  p.out.out_spaces spaces;
  put p after

let must_break p size (before, offset, _) (box, width) =
  let overflows = size + String.length before > p.space_left in
  match box with
  | Horizontal | Fits -> false
  | Vertical | Consistent -> true
  | Packing -> overflows
  | Structural -> (not p.at_line_start) && (overflows || p.indentation > p.line_width - width + offset)

let print_open_box p size indent box =
  (if column p > p.indent_limit then
     match p.boxes with
     | [] -> p.out.out_newline ()
     | ((Fits | Horizontal), _) :: _ -> ()
     | (_, width) :: _ -> if width > p.space_left then new_line p ("", 0, "") width);
  p.boxes <- ((if box = Vertical || size > p.space_left then box else Fits), p.space_left - indent) :: p.boxes

let print_tab_break p spaces offset stops =
  let stop =
    match (List.find_opt (fun stop -> stop >= column p) stops, stops) with
    | Some stop, _ | None, stop :: _ -> stop
    | None, [] -> column p
  in
  if stop >= column p then same_line p ("", stop - column p + spaces, "")
  else new_line p ("", stop + offset, "") p.line_width

let skip_token p =
  match Queue.take_opt p.queue with
  | None -> ()
  | Some { size; length; _ } ->
      p.printed <- p.printed - length;
      p.space_left <- p.space_left + size

let outer = function [] -> [] | _ :: rest -> rest

let print_token p size token =
  match (token, p.boxes, p.tabs, p.marked_tags) with
  | Text s, _, _, _ -> put_sized p size s
  | Open_box (indent, box), _, _, _ -> print_open_box p size indent box
  | Close_box, boxes, _, _ -> p.boxes <- outer boxes
  | Break { fits; breaks }, box :: _, _, _ ->
      if must_break p size breaks box then new_line p breaks (snd box) else same_line p fits
  | Newline, [], _, _ -> p.out.out_newline ()
  | Newline, (_, width) :: _, _, _ -> new_line p ("", 0, "") width
  | If_newline, _, _, _ -> if p.indentation <> column p then skip_token p
  | Open_tabs, _, tabs, _ -> p.tabs <- [] :: tabs
  | Close_tabs, _, tabs, _ -> p.tabs <- outer tabs
  | Set_tab, _, stops :: tabs, _ -> p.tabs <- List.merge compare stops [ column p ] :: tabs
  | Tab_break (spaces, offset), _, stops :: _, _ -> print_tab_break p spaces offset stops
  | Open_tag tag, _, _, tags ->
      output p (p.stags.mark_open_stag tag);
      p.marked_tags <- tag :: tags
  | Close_tag, _, _, tag :: tags ->
      p.marked_tags <- tags;
      output p (p.stags.mark_close_stag tag)
  | (Break _ | Set_tab | Tab_break _ | Close_tag), _, _, _ -> ()

let rec advance p =
  match Queue.peek_opt p.queue with
  | Some { token; size; length } when size >= 0 || p.enqueued - p.printed >= p.space_left ->
      Queue.drop p.queue;
      print_token p (if size >= 0 then size else infinity) token;
      p.printed <- p.printed + length;
      advance p
  | _ -> ()

(* Measuring *)

let enqueue p entry =
  p.enqueued <- p.enqueued + entry.length;
  Queue.add entry p.queue

let enqueue_marker p token = enqueue p { token; size = 0; length = 0 }

let enqueue_text p size s =
  enqueue p { token = Text s; size; length = size };
  advance p

(* Ends the innermost unsized token if it is a box, or else if it is a break. *)
let settle p ~box =
  match p.unsized with
  | [] -> ()
  | (total, _) :: _ when total < p.printed -> p.unsized <- []
  | (_, entry) :: rest ->
      if box = match entry.token with Open_box _ -> true | _ -> false then begin
        entry.size <- entry.size + p.enqueued;
        p.unsized <- rest
      end

let enqueue_unsized p ~is_break token length =
  let entry = { token; size = -p.enqueued; length } in
  enqueue p entry;
  if is_break then settle p ~box:false;
  p.unsized <- (p.enqueued, entry) :: p.unsized

(* Operations *)

let visible p = p.depth < p.max_boxes
let text p size s = if visible p then enqueue_text p size s
let break p token length = if visible p then enqueue_unsized p ~is_break:true token length
let marker p token = if visible p then (enqueue_marker p token; advance p)

let open_box p indent box =
  p.depth <- p.depth + 1;
  if visible p then enqueue_unsized p ~is_break:false (Open_box (indent, box)) 0
  else if p.depth = p.max_boxes then enqueue_text p (String.length p.ellipsis) p.ellipsis

let close_box p =
  if p.depth > 1 then begin
    if visible p then begin
      enqueue_marker p Close_box;
      settle p ~box:false;
      settle p ~box:true
    end;
    p.depth <- p.depth - 1
  end

let open_tag p tag =
  if p.print_tags then begin
    p.open_tags <- tag :: p.open_tags;
    p.stags.print_open_stag tag
  end;
  if p.mark_tags then enqueue_marker p (Open_tag tag)

let close_tag p =
  if p.mark_tags then enqueue_marker p Close_tag;
  match p.open_tags with
  | tag :: rest when p.print_tags ->
      p.open_tags <- rest;
      p.stags.print_close_stag tag
  | _ -> ()

(* Drops whatever is waiting, and opens the outermost box. *)
let restart p =
  Queue.clear p.queue;
  p.unsized <- [];
  p.enqueued <- 1;
  p.printed <- 1;
  p.depth <- 0;
  p.boxes <- [];
  p.tabs <- [];
  p.open_tags <- [];
  p.marked_tags <- [];
  p.indentation <- 0;
  p.space_left <- p.line_width;
  open_box p 0 Packing

let finish p ~newline =
  List.iter (fun _ -> close_tag p) p.open_tags;
  while p.depth > 1 do
    close_box p
  done;
  p.enqueued <- infinity;
  advance p;
  if newline then p.out.out_newline ();
  restart p

let create out stags =
  let p =
    {
      queue = Queue.create (); unsized = []; enqueued = 1; printed = 1; depth = 0;
      boxes = []; tabs = []; open_tags = []; marked_tags = [];
      space_left = 78; indentation = 0; at_line_start = true; line_width = 78; indent_limit = 68; reserve = 10;
      max_boxes = max_int; ellipsis = "."; print_tags = false; mark_tags = false; out; stags;
    }
  in
  restart p;
  p

module Pretty = Internal_pretty
open Pretty

type formatter = Pretty.t
type stag = Pretty.stag = ..
type tag = string
type stag += String_tag of tag
type geometry = { max_indent : int; margin : int }

type formatter_out_functions = out_functions = {
  out_string : string -> int -> int -> unit;
  out_flush : unit -> unit;
  out_newline : unit -> unit;
  out_spaces : int -> unit;
  out_indent : int -> unit;
}

type formatter_stag_functions = stag_functions = {
  mark_open_stag : stag -> string;
  mark_close_stag : stag -> string;
  print_open_stag : stag -> unit;
  print_close_stag : stag -> unit;
}

(* Boxes, text and breaks *)

let pp_open_box p indent = Pretty.open_box p indent Structural
let pp_open_hbox p () = Pretty.open_box p 0 Horizontal
let pp_open_vbox p indent = Pretty.open_box p indent Vertical
let pp_open_hvbox p indent = Pretty.open_box p indent Consistent
let pp_open_hovbox p indent = Pretty.open_box p indent Packing
let pp_close_box p () = Pretty.close_box p
let pp_print_as = text
let pp_print_string p s = text p (String.length s) s
let pp_print_substring_as ~pos ~len p size s = text p size (String.sub s pos len)
let pp_print_substring ~pos ~len p s = pp_print_substring_as ~pos ~len p len s
let pp_print_bytes p b = pp_print_string p (Bytes.to_string b)
let pp_print_int p n = pp_print_string p (string_of_int n)
let pp_print_float p x = pp_print_string p (string_of_float x)
let pp_print_char p c = pp_print_string p (String.make 1 c)
let pp_print_bool p b = pp_print_string p (string_of_bool b)
let pp_print_nothing (_ : formatter) () = ()

let pp_print_custom_break p ~fits ~breaks =
  let before, spaces, after = fits in
  break p (Break { fits; breaks }) (String.length before + spaces + String.length after)

let pp_print_break p spaces offset = pp_print_custom_break p ~fits:("", spaces, "") ~breaks:("", offset, "")
let pp_print_space p () = pp_print_break p 1 0
let pp_print_cut p () = pp_print_break p 0 0
let pp_force_newline p () = marker p Newline
let pp_print_if_newline p () = marker p If_newline
let pp_print_flush p () = finish p ~newline:false; p.out.out_flush ()
let pp_print_newline p () = finish p ~newline:true; p.out.out_flush ()
let pp_open_tbox p () = p.depth <- p.depth + 1; marker p Open_tabs
let pp_close_tbox p () = if p.depth > 1 && visible p then (marker p Close_tabs; p.depth <- p.depth - 1)
let pp_set_tab p () = marker p Set_tab
let pp_print_tbreak p spaces offset = break p (Tab_break (spaces, offset)) spaces
let pp_print_tab p () = pp_print_tbreak p 0 0
let pp_open_stag = open_tag
let pp_close_stag p () = close_tag p

(* Settings *)

let pp_infinity = Pretty.infinity
let pp_get_margin p () = p.line_width
let pp_get_max_indent p () = p.indent_limit

let pp_set_max_indent p limit =
  if limit > 1 && limit < p.line_width then begin
    p.indent_limit <- limit;
    p.reserve <- p.line_width - limit;
    restart p
  end

let pp_set_margin p margin =
  if margin >= 1 then begin
    let margin = min margin (pp_infinity - 1) in
    p.line_width <- margin;
    pp_set_max_indent p (if p.indent_limit <= margin then p.indent_limit else max (margin - p.reserve) (margin / 2))
  end

let geometry_problem { max_indent; margin } =
  if max_indent < 2 then Some "max_indent < 2"
  else if margin <= max_indent then Some "margin <= max_indent"
  else if margin >= pp_infinity then Some "margin >= pp_infinity"
  else None

let check_geometry geometry = geometry_problem geometry = None
let pp_get_geometry p () = { max_indent = p.indent_limit; margin = p.line_width }

let pp_update_geometry p update =
  let { max_indent; margin } = update (pp_get_geometry p ()) in
  pp_set_margin p margin;
  pp_set_max_indent p max_indent

let pp_safe_set_geometry p ~max_indent ~margin =
  if check_geometry { max_indent; margin } then pp_update_geometry p (fun _ -> { max_indent; margin })

let pp_set_geometry p ~max_indent ~margin =
  match geometry_problem { max_indent; margin } with
  | Some problem -> invalid_arg ("Format.pp_set_geometry: " ^ problem)
  | None -> pp_safe_set_geometry p ~max_indent ~margin

let pp_set_max_boxes p n = if n > 1 then p.max_boxes <- n
let pp_get_max_boxes p () = p.max_boxes
let pp_over_max_boxes p () = p.depth = p.max_boxes
let pp_set_ellipsis_text p s = p.ellipsis <- s
let pp_get_ellipsis_text p () = p.ellipsis
let pp_set_print_tags p wanted = p.print_tags <- wanted
let pp_set_mark_tags p wanted = p.mark_tags <- wanted
let pp_set_tags p wanted = p.print_tags <- wanted; p.mark_tags <- wanted
let pp_get_print_tags p () = p.print_tags
let pp_get_mark_tags p () = p.mark_tags
let pp_set_formatter_stag_functions p stags = p.stags <- stags
let pp_get_formatter_stag_functions p () = p.stags
let pp_set_formatter_out_functions p out = p.out <- out
let pp_get_formatter_out_functions p () = p.out
let pp_set_formatter_output_functions p out_string out_flush = p.out <- { p.out with out_string; out_flush }
let pp_get_formatter_output_functions p () = (p.out.out_string, p.out.out_flush)

(* Formatters *)

(* Newlines and spaces go through whichever [out_string] the formatter has at the time. *)
let use_plain_output p out_string out_flush =
  let out_spaces n = if n > 0 then output p (String.make n ' ') in
  p.out <- { out_string; out_flush; out_newline = (fun () -> output p "\n"); out_spaces; out_indent = out_spaces }

let pp_set_formatter_out_channel p out = use_plain_output p (output_substring out) (fun () -> flush out)

let formatter_of_out_functions out =
  let mark opening = function String_tag name -> opening ^ name ^ ">" | _ -> "" in
  create out
    { mark_open_stag = mark "<"; mark_close_stag = mark "</"; print_open_stag = ignore; print_close_stag = ignore }

let make_formatter out_string out_flush =
  let out = { out_string; out_flush; out_newline = ignore; out_spaces = ignore; out_indent = ignore } in
  let p = formatter_of_out_functions out in
  use_plain_output p out_string out_flush;
  p

let formatter_of_out_channel out = make_formatter (output_substring out) (fun () -> flush out)
let formatter_of_buffer buffer = make_formatter (Buffer.add_substring buffer) ignore
let std_formatter = formatter_of_out_channel stdout
let err_formatter = formatter_of_out_channel stderr
let stdbuf = Buffer.create 512
let str_formatter = formatter_of_buffer stdbuf
let get_std_formatter () = std_formatter
let get_err_formatter () = err_formatter
let get_stdbuf () = stdbuf
let get_str_formatter () = str_formatter
let () = at_exit (fun () -> pp_print_flush std_formatter (); pp_print_flush err_formatter ())

let drain buffer p =
  finish p ~newline:false;
  let s = Buffer.contents buffer in
  Buffer.reset buffer;
  s

let flush_str_formatter () = drain stdbuf str_formatter

type symbolic_output_item =
  | Output_flush
  | Output_newline
  | Output_string of string
  | Output_spaces of int
  | Output_indent of int

(* Last item first. *)
type symbolic_output_buffer = symbolic_output_item list ref

let make_symbolic_output_buffer () = ref []
let clear_symbolic_output_buffer items = items := []
let get_symbolic_output_buffer items = List.rev !items
let add_symbolic_output_item items item = items := item :: !items

let flush_symbolic_output_buffer items =
  let all = get_symbolic_output_buffer items in
  clear_symbolic_output_buffer items;
  all

let formatter_of_symbolic_output_buffer items =
  let add = add_symbolic_output_item items in
  formatter_of_out_functions
    {
      out_string = (fun s start count -> add (Output_string (String.sub s start count)));
      out_flush = (fun () -> add Output_flush);
      out_newline = (fun () -> add Output_newline);
      out_spaces = (fun n -> add (Output_spaces n));
      out_indent = (fun n -> add (Output_indent n));
    }

(* Printers of data *)

let pp_print_iter ?(pp_sep = pp_print_cut) iter print p items =
  let first = ref true in
  iter (fun x -> if !first then first := false else pp_sep p (); print p x) items

let pp_print_list ?pp_sep print p list = pp_print_iter ?pp_sep List.iter print p list
let pp_print_array ?pp_sep print p array = pp_print_iter ?pp_sep Array.iter print p array
let pp_print_seq ?pp_sep print p seq = pp_print_iter ?pp_sep Seq.iter print p seq
let pp_print_option ?(none = pp_print_nothing) some p = function None -> none p () | Some x -> some p x
let pp_print_result ~ok ~error p = function Ok x -> ok p x | Error e -> error p e
let pp_print_either ~left ~right p = function Either.Left x -> left p x | Either.Right x -> right p x

let pp_print_text p s =
  let rec from start i =
    if i = String.length s then (if start < i then pp_print_substring ~pos:start ~len:(i - start) p s)
    else if s.[i] <> ' ' && s.[i] <> '\n' then from start (i + 1)
    else begin
      pp_print_substring ~pos:start ~len:(i - start) p s;
      if s.[i] = ' ' then pp_print_space p () else pp_force_newline p ();
      from (i + 1) (i + 1)
    end
  in
  from 0 0

(* Formats *)

let unbracketed name = if String.length name < 2 then name else String.sub name 1 (String.length name - 2)

(* Opens the box that a description such as ["hov 2"] asks for. *)
let open_described p description =
  let invalid () = failwith ("invalid box description " ^ Internal_format.quoted_string description) in
  let s = String.trim description in
  let rec word_end i = if i < String.length s && s.[i] >= 'a' && s.[i] <= 'z' then word_end (i + 1) else i in
  let stop = word_end 0 in
  let indent =
    match String.trim (String.sub s stop (String.length s - stop)) with
    | "" -> 0
    | digits -> ( match int_of_string_opt digits with Some n -> n | None -> invalid ())
  in
  Pretty.open_box p indent
    (match String.sub s 0 stop with
    | "" | "b" -> Structural
    | "h" -> Horizontal
    | "v" -> Vertical
    | "hv" -> Consistent
    | "hov" -> Packing
    | _ -> invalid ())

(* What happens to the next text of a format. *)
type mode = Plain | Sized of int | Naming of string

let sink p call =
  let mode = ref Plain in
  let text s =
    match !mode with
    | Plain -> pp_print_string p s
    | Sized size -> mode := Plain; pp_print_as p size s
    | Naming name -> mode := Naming (name ^ s)
  in
  let directive (directive : Internal_parts.directive) _ =
    let name = match !mode with Naming name -> name | Plain | Sized _ -> "" in
    mode := Plain;
    match directive with
    | Open_box name -> open_described p (unbracketed name)
    | Open_tag name -> open_tag p (String_tag (unbracketed name))
    | Start_name -> mode := Naming ""
    | End_box_name -> open_described p (unbracketed name)
    | End_tag_name -> open_tag p (String_tag (unbracketed name))
    | Close_box -> Pretty.close_box p
    | Close_tag -> close_tag p
    | Break (spaces, offset) -> pp_print_break p spaces offset
    | Size size -> mode := Sized size
    | Flush -> pp_print_flush p ()
    | Flush_newline -> pp_print_newline p ()
    | Force_newline -> pp_force_newline p ()
    | Escaped s -> pp_print_string p s
  in
  let call action =
    match !mode with
    | Naming name ->
        let buffer = Buffer.create 16 in
        let inner = formatter_of_buffer buffer in
        call inner action;
        mode := Naming (name ^ drain buffer inner)
    | Plain | Sized _ -> mode := Plain; call p action
  in
  { Internal_parts.text; directive; call; flush = (fun () -> pp_print_flush p ()) }

let[@inline never] print_to p write = write (sink p (fun p action -> action p))

let[@inline never] print_to_string call write =
  let buffer = Buffer.create 64 in
  let p = formatter_of_buffer buffer in
  write (sink p call);
  drain buffer p

let[@inline] kfprintf k p (Internal_format6 (print, _, _)) = print (fun write -> print_to p write; k p)
let[@inline] kdprintf k (Internal_format6 (print, _, _)) = print (fun write -> k (fun p -> print_to p write))

let[@inline] kasprintf k (Internal_format6 (print, _, _)) =
  print (fun write -> k (print_to_string (fun p action -> action p) write))

let[@inline] ksprintf k (Internal_format6 (print, _, _)) =
  print (fun write -> k (print_to_string (fun p action -> pp_print_string p (action ())) write))

let[@inline] fprintf p format = kfprintf ignore p format
let[@inline] printf format = fprintf std_formatter format
let[@inline] eprintf format = fprintf err_formatter format
let[@inline] sprintf format = ksprintf (fun s -> s) format
let[@inline] asprintf format = kasprintf (fun s -> s) format
let[@inline] dprintf format = kdprintf (fun printer -> printer) format
let ikfprintf = Printf.ikfprintf
let ifprintf p format = ikfprintf ignore p format

(* The standard formatter *)

let print_substring ~pos ~len s = pp_print_substring ~pos ~len std_formatter s
let print_substring_as ~pos ~len size s = pp_print_substring_as ~pos ~len std_formatter size s
let set_geometry ~max_indent ~margin = pp_set_geometry std_formatter ~max_indent ~margin
let safe_set_geometry ~max_indent ~margin = pp_safe_set_geometry std_formatter ~max_indent ~margin
let open_box x = pp_open_box std_formatter x
let close_box () = pp_close_box std_formatter ()
let open_hbox () = pp_open_hbox std_formatter ()
let open_vbox x = pp_open_vbox std_formatter x
let open_hvbox x = pp_open_hvbox std_formatter x
let open_hovbox x = pp_open_hovbox std_formatter x
let print_string x = pp_print_string std_formatter x
let print_bytes x = pp_print_bytes std_formatter x
let print_as a b = pp_print_as std_formatter a b
let print_int x = pp_print_int std_formatter x
let print_float x = pp_print_float std_formatter x
let print_char x = pp_print_char std_formatter x
let print_bool x = pp_print_bool std_formatter x
let print_space () = pp_print_space std_formatter ()
let print_cut () = pp_print_cut std_formatter ()
let print_break a b = pp_print_break std_formatter a b
let force_newline () = pp_force_newline std_formatter ()
let print_if_newline () = pp_print_if_newline std_formatter ()
let print_flush () = pp_print_flush std_formatter ()
let print_newline () = pp_print_newline std_formatter ()
let set_margin x = pp_set_margin std_formatter x
let get_margin () = pp_get_margin std_formatter ()
let set_max_indent x = pp_set_max_indent std_formatter x
let get_max_indent () = pp_get_max_indent std_formatter ()
let update_geometry x = pp_update_geometry std_formatter x
let get_geometry () = pp_get_geometry std_formatter ()
let set_max_boxes x = pp_set_max_boxes std_formatter x
let get_max_boxes () = pp_get_max_boxes std_formatter ()
let over_max_boxes () = pp_over_max_boxes std_formatter ()
let open_tbox () = pp_open_tbox std_formatter ()
let close_tbox () = pp_close_tbox std_formatter ()
let set_tab () = pp_set_tab std_formatter ()
let print_tab () = pp_print_tab std_formatter ()
let print_tbreak a b = pp_print_tbreak std_formatter a b
let set_ellipsis_text x = pp_set_ellipsis_text std_formatter x
let get_ellipsis_text () = pp_get_ellipsis_text std_formatter ()
let open_stag x = pp_open_stag std_formatter x
let close_stag () = pp_close_stag std_formatter ()
let set_tags x = pp_set_tags std_formatter x
let set_print_tags x = pp_set_print_tags std_formatter x
let set_mark_tags x = pp_set_mark_tags std_formatter x
let get_print_tags () = pp_get_print_tags std_formatter ()
let get_mark_tags () = pp_get_mark_tags std_formatter ()
let set_formatter_out_channel x = pp_set_formatter_out_channel std_formatter x
let set_formatter_output_functions a b = pp_set_formatter_output_functions std_formatter a b
let get_formatter_output_functions () = pp_get_formatter_output_functions std_formatter ()
let set_formatter_out_functions x = pp_set_formatter_out_functions std_formatter x
let get_formatter_out_functions () = pp_get_formatter_out_functions std_formatter ()
let set_formatter_stag_functions x = pp_set_formatter_stag_functions std_formatter x
let get_formatter_stag_functions () = pp_get_formatter_stag_functions std_formatter ()

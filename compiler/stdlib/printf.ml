open Internal_parts

let[@inline] sink target text flush =
  { text; flush; call = (fun action -> action target); directive = (fun _ source -> text source) }

let[@inline] kfprintf k out (Internal_format6 (print, _, _)) =
  print (fun write ->
      write (sink out (fun s -> output_string out s) (fun () -> flush out));
      k out)

let[@inline] kbprintf k buffer (Internal_format6 (print, _, _)) =
  print (fun write ->
      write (sink buffer (fun s -> Buffer.add_string buffer s) (fun () -> ()));
      k buffer)

let[@inline] ksprintf k (Internal_format6 (print, _, _)) =
  print (fun write ->
      let pieces = ref [] in
      let text s = pieces := s :: !pieces in
      (* Each return from the action continues from the same pieces. *)
      let call action =
        let before = !pieces in
        let s = action () in
        pieces := s :: before
      in
      write { text; flush = (fun () -> ()); call; directive = (fun _ source -> text source) };
      k (Internal_format.join_reversed !pieces))

let[@inline] ikfprintf k target (Internal_format6 (print, _, _)) = print (fun _ -> k target)
let[@inline] fprintf out format = kfprintf (fun _ -> ()) out format
let[@inline] printf format = fprintf stdout format
let[@inline] eprintf format = fprintf stderr format
let[@inline] bprintf buffer format = kbprintf (fun _ -> ()) buffer format
let[@inline] sprintf format = ksprintf (fun s -> s) format
let[@inline] ifprintf target format = ikfprintf (fun _ -> ()) target format
let ibprintf = ifprintf
let ikbprintf = ikfprintf
let kprintf = ksprintf

open Internal_delimiter

type 'a prompt
type ('a, 'b) subcont = { prompt : 'b prompt; frames : frames }

external fresh : string -> 'a prompt = "%new_extension"
external live_prompts : unit -> unit prompt list = "live_prompts"
external number : 'a prompt -> int = "extension_number"

let new_prompt () = fresh "prompt"
let is_prompt_set p = not (is_top (find p))

let[@inline] locate (p : 'a prompt) : position =
  let delimiter = find p in
  if is_top delimiter then failwith "No prompt was set" else delimiter

let push_prompt p body =
  push p ();
  body ()

let take_subcont prompt f =
  let frames = take (locate prompt) in
  leave ();
  answer (f { prompt; frames } ())

let push_subcont k thunk =
  reinstate k.frames;
  answer (thunk ())

let push_delim_subcont k thunk =
  push k.prompt ();
  reinstate k.frames;
  answer (thunk ())

let abort p v =
  cut (locate p);
  answer v

let delimited (p : 'a prompt) (k : frames) (v : 'b) : 'a =
  push p ();
  reinstate k;
  answer v

let undelimited (k : frames) (v : 'b) : 'a =
  reinstate k;
  answer v

let shift p f =
  let k = take (locate p) in
  answer (f (fun v -> delimited p k v))

let control p f =
  let k = take (locate p) in
  answer (f (fun v -> undelimited k v))

let shift0 p f =
  let k = take (locate p) in
  leave ();
  answer (f (fun v -> delimited p k v))

let control0 p f =
  let k = take (locate p) in
  leave ();
  answer (f (fun v -> undelimited k v))

let debug_status title =
  let rec describe = function
    | [] -> ()
    | p :: inner ->
        prerr_endline ("  prompt " ^ string_of_int (number p));
        describe inner
  in
  prerr_endline (title ^ ": live prompts, outermost first");
  describe (live_prompts ())

let output_delim_value = output_value
let init_global_closure _ = ()
let register_global_closure _ = ()

open Internal_delimiter

let reset body =
  push untagged ();
  answer (body ())

let prompt = reset
let reset0 = reset
let prompt0 = reset

let delimited (k : frames) (v : 'a) : 'b =
  push untagged ();
  reinstate k;
  answer v

let undelimited (k : frames) (v : 'a) : 'b =
  reinstate k;
  answer v

let shift f =
  let k = take (find untagged) in
  answer (f (fun v -> delimited k v))

let control f =
  let k = take (find untagged) in
  answer (f (fun v -> undelimited k v))

let shift0 f =
  let delimiter = find untagged in
  if is_top delimiter then failwith "shift0 is used without enclosing reset";
  let k = take delimiter in
  leave ();
  answer (f (fun v -> delimited k v))

let control0 f =
  let delimiter = find untagged in
  if is_top delimiter then failwith "control0 is used without enclosing reset";
  let k = take delimiter in
  leave ();
  answer (f (fun v -> undelimited k v))

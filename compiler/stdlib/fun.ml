external id : 'a -> 'a = "%identity"

exception Finally_raised of exn

let const x _ = x
let compose f g x = f (g x)
let flip f x y = f y x
let negate p x = not (p x)

let protect ~(finally : unit -> unit) body =
  let finish () = try finally () with error -> raise (Finally_raised error) in
  match body () with result -> finish (); result | exception error -> finish (); raise error

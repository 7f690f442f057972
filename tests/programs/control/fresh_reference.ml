(* test: from racket *)
type cell = { mutable n : int }
let flip () = shift (fun k -> k 1; k 10)
let () = reset (fun () ->
  let before = { n = 0 } in
  let a = flip () in
  let between = ref 0 in
  let b = flip () in
  let after = ref 0 in
  before.n <- before.n + 1; between := !between + b; after := !after + a;
  Printf.printf "%d %d %d\n" before.n !between !after)

(* Closures that hold another closure or a tuple only for its parts, or hold what they never read. *)
let[@inline never] scaled a b unused =
  let pair = (a * 2, ref b) in
  let inner x = incr (snd pair); (x * fst pair) + !(snd pair) in
  let[@inline] ignoring _ x = x in
  fun x -> ignoring unused (inner x + inner 1)

(* One code, for closures made from different functions. *)
let[@inline never] compose f g = Sys.opaque_identity (fun x -> f (g x))

let[@inline never] parity base =
  let limits = (base, base + 1) in
  let rec even n = if n = 0 then fst limits else odd (n - 1) and odd n = if n = 0 then snd limits else even (n - 1) in
  [ even; odd; (fun n -> even (n + 1)) ]

let () =
  let f = scaled 3 4 "a" and g = scaled 5 6 "b" in
  List.iter (fun h -> Printf.printf "%d " (h 7)) ([ f; g; f; compose f g; compose succ f ] @ parity 20 @ parity 30)

(* Functions that always return their first argument, called while the caller still needs its own. *)
let calls = ref 0

let rec climb n =
  if n land 7 <> 0 then ignore (climb (n - 1));
  n

let[@inline never] counted n = incr calls; n
let[@inline never] around n = ignore (counted (n + 1)); n * counted 3

let () = Printf.printf "%d %d\n" (climb (Sys.opaque_identity 23)) (around (Sys.opaque_identity 5))

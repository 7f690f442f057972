(* Frames under a busy handler move to the heap, and still return values, hold floats and catch. *)
open Effect
open Effect.Deep

type _ Effect.t += Yield : int -> unit Effect.t
type stream = Done | Next of int * (unit, stream) continuation

let rec drain sum = function Done -> sum | Next (n, k) -> drain (sum + n) (continue k ())

let busy steps =
  drain 0 (match for n = 1 to steps do perform (Yield n) done with () -> Done | effect Yield n, k -> Next (n, k))

exception Bottom of int

let rec descend depth weight =
  if depth = 0 then raise (Bottom (busy 150_000))
  else if depth = 2_500 then try descend (depth - 1) weight with Bottom sum -> float (sum + busy 150_000)
  else
    let kept = [ depth ] in
    let below = descend (depth - 1) (weight +. 0.5) in
    below +. weight +. float (List.hd (Sys.opaque_identity kept))

let () = Printf.printf "%.1f\n" (descend 6_000 0.)

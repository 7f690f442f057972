open Effect
open Effect.Deep
type _ eff += Get : int eff | Put : int -> unit eff
let body () = for i = 1 to 5 do perform (Put (perform Get * i)) done; perform Get + 1
let by_reference () = let s = ref 1 in try body () with effect Get, k -> continue k !s | effect Put n, k -> s := n; continue k ()
let by_passing () = (match body () with v -> (fun _ -> v) | effect Get, k -> (fun (s : int) -> continue k s s) | effect Put n, k -> (fun _ -> continue k () n)) 2
let () = Printf.printf "%d %d\n" (by_reference ()) (by_passing ())

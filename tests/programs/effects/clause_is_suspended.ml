open Effect
open Effect.Deep
type _ Effect.t += Read : int Effect.t | Wait : int Effect.t
type status = Finished of int | Waiting of (int, status) continuation
let doubling f = try f () with effect Read, k -> continue k (2 * perform Wait)
let rec feed n = function Finished v -> v | Waiting k -> feed (n + 1) (continue k n)
let () = print_int (feed 1 (match doubling (fun () -> List.fold_left (fun s _ -> s * 10 + perform Read) 0 [(); (); ()]) with v -> Finished v | effect Wait, k -> Waiting k))

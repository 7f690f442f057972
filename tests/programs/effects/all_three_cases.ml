open Effect
open Effect.Deep
type _ Effect.t += Ask : int -> int Effect.t
let run f = match f () with
  | 0 -> "zero"
  | n -> "value " ^ string_of_int n
  | exception Failure m -> "failure " ^ m
  | effect Ask 0, _ -> "dropped"
  | effect Ask n, k when n < 0 -> "[" ^ discontinue k (Failure "negative") ^ "]"
  | effect (Ask 1 | Ask 2), k when false -> ignore k; "never"
  | effect Ask n, k -> "(" ^ continue k n ^ ")"
let () = List.iter (fun l -> print_endline (run (fun () -> List.fold_left (fun s n -> s + perform (Ask n)) 0 l))) [[]; [1; 2]; [1; 0]; [3; -1]]

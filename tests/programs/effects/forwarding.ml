open Effect
open Effect.Deep
type _ Effect.t += Ask : int -> string Effect.t
let level n f () = try f () with effect Ask m, k when (Printf.printf "%d?" n; m = n) -> continue k ("by " ^ string_of_int n)
let () = level 1 (level 2 (level 3 (fun () -> List.iter (fun n -> print_endline (perform (Ask n))) [3; 1; 2; 1]))) ()

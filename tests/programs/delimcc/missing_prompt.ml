(* test: from racket; exit 2; stderr Failure("No prompt was set") *)
open Delimcc
let p = new_prompt ()
let attempt f = print_endline (try f () with Failure m -> m)
let () =
  attempt (fun () -> abort p "");
  attempt (fun () -> push_prompt (new_prompt ()) (fun () -> shift p (fun k -> k "")));
  attempt (fun () -> push_prompt p (fun () -> take_subcont p (fun _ () -> abort p "")));
  attempt (fun () -> (try push_prompt p (fun () -> raise Exit) with Exit -> "") ^ "" |> abort p);
  take_subcont p (fun _ () -> "")

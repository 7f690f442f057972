(* test: from design; stderr checkpoint *)
open Delimcc
let () = push_prompt (new_prompt ()) (fun () -> debug_status "checkpoint"; print_endline "standard output is untouched")

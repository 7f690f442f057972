(* test: from racket *)
open Delimcc
let p = new_prompt ()
let rec dive n = if n = 0 then abort p 7 else try 1 + push_prompt (new_prompt ()) (fun () -> dive (n - 1)) with _ -> -1
let () =
  print_int (push_prompt p (fun () -> Fun.protect ~finally:(fun () -> print_string "never") (fun () -> dive 200)));
  try raise Exit with Exit -> print_string " handlers intact"

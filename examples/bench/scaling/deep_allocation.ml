(* test: args 200 *)
(* Allocates at every level of a recursion n deep, so collections happen under a deep stack. *)
let rec build (n : int) : int ref list =
  if n = 0 then []
  else
    let cell = Sys.opaque_identity (ref n) in
    cell :: build (n - 1)

let () = Printf.printf "%d\n" (List.fold_left (fun sum cell -> sum + !cell) 0 (build (int_of_string Sys.argv.(1))))

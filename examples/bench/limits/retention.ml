(* test: from racket; args 3 *)
(* Keeps n continuations, each captured above a frame that holds 8 MB. None of that lies within the delimiter,
   so none of it may stay alive. *)
let capture (i : int) : int -> int =
  let ballast = Array.make 1_000_000 i in
  let k = reset (fun () -> i + shift (fun k -> k)) in
  ignore (Sys.opaque_identity ballast);
  k

let () =
  let kept = List.init (int_of_string Sys.argv.(1)) capture in
  Printf.printf "%d\n" (List.fold_left (fun total k -> k total) 0 kept)

(* test: from racket *)
open Delimcc
let bind p value body = push_prompt p (fun () -> let result = body () in fun _ -> result) value
let get p = shift p (fun k -> fun value -> k value value)
let set p value = shift p (fun k -> fun _ -> k () value)
let () =
  let width = new_prompt () and name = new_prompt () in
  bind width 1 (fun () -> bind name "a" (fun () ->
    set width (get width + 1);
    bind width 10 (fun () -> set name "b"; Printf.printf "%d " (get width));
    Printf.printf "%d %s\n" (get width) (get name)))

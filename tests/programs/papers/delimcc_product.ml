(* test: from paper *)
(* Kiselyov's delimcc paper, section 7: a product that ends at the zero, by exception and by abort. *)
open Delimcc
exception Zero
let by_raise l = try List.fold_right (fun x acc -> if x = 0 then raise Zero else x * acc) l 1 with Zero -> 0
let by_abort l = let p = new_prompt () in push_prompt p (fun () -> List.fold_right (fun x acc -> if x = 0 then abort p 0 else x * acc) l 1)
let () = let l = List.init 500 (fun i -> 499 - i) in Printf.printf "%d %d\n" (by_raise l) (by_abort l)

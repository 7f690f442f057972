(* test: from racket; args 200 *)
(* Reverses a list by control and prompt. Every step appends to the trail. *)
let rec visit : int list -> int list = function
  | [] -> []
  | x :: rest -> visit (control (fun k -> x :: k rest))

let () =
  let numbers = List.init (int_of_string Sys.argv.(1)) succ in
  let reversed = prompt (fun () -> visit numbers) in
  Printf.printf "%d %d\n" (List.hd reversed) (List.fold_left ( + ) 0 reversed)

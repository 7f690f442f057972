open Effect
open Effect.Deep
type _ Effect.t += Note : int -> int Effect.t
module M = Map.Make (Int)
let note n = perform (Note n)
let () = print_int (match
    Array.iter print_int (Array.init 3 note);
    List.iter print_int (List.sort (fun a b -> compare (note a) b) [3; 1; 2]);
    M.iter (fun _ v -> print_int v) (M.map note (M.of_list [(1, 4); (2, 5)]));
    Printf.printf "<%a>" (fun out n -> output_string out (string_of_int (note n))) 6;
    print_int (Lazy.force (lazy (note 7)));
    print_string (String.map (fun c -> Char.chr (note (Char.code c))) "ab")
  with () -> 0 | effect Note n, k -> 1 + continue k n |> min 5)

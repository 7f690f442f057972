(* Matches whose decision trees would be exponential. *)
let alternatives = function
  | ( (Some 1 | None), (Some 1 | None), (Some 1 | None), (Some 1 | None), (Some 1 | None), (Some 1 | None),
      (Some 1 | None), (Some 1 | None), (Some 1 | None), (Some 1 | None), (Some 1 | None), (Some 1 | None),
      (Ok (a, b) | Error (b, a)) ) when a < b -> (10 * a) + b
  | _, _, _, _, _, _, _, _, _, _, _, _, Ok (a, _) -> -a
  | _ -> 0

let pairs = function
  | [| 1; _; _; _; _; _; _; _; _; _; 1; _ |] -> 1
  | [| _; 1; _; _; _; _; _; _; _; _; 2; _ |] -> 2
  | [| _; _; 1; _; _; _; _; _; _; _; 3; _ |] -> 3
  | [| _; _; _; 1; _; _; _; _; _; _; 4; n |] when n > 0 -> 4
  | [| _; _; _; _; 1; _; _; _; _; _; _; 5 |] -> 5
  | [| _; _; _; _; _; 1; _; _; _; _; _; 6 |] -> 6
  | [| _; _; _; _; _; _; 1; _; _; _; _; 7 |] -> 7
  | [| _; _; _; _; _; _; _; 1; _; _; 4; _ |] -> 8
  | [| _; _; _; _; _; _; _; _; 1; _; 1; _ |] -> 9
  | [| _; _; _; _; _; _; _; _; _; 1; n; _ |] -> 10 + n
  | _ -> 0

let () =
  let o = Some 1 and n = None in
  List.iter
    (fun (eighth, last) -> Printf.printf "%d " (alternatives (o, n, o, o, n, n, o, eighth, n, o, n, o, last)))
    [ (o, Ok (1, 2)); (n, Error (4, 3)); (n, Ok (2, 1)); (Some 2, Ok (5, 6)); (o, Error (1, 2)) ];
  let counts = Array.make 15 0 in
  for bits = 0 to 1023 do
    for k = 0 to 39 do
      let case = pairs (Array.init 12 (function 10 -> k mod 5 | 11 -> k / 5 | i -> (bits lsr i) land 1)) in
      counts.(case) <- counts.(case) + 1
    done
  done;
  Array.iter (Printf.printf "\n%d") counts

(* The first column says what type the third has, so one test cannot serve both rows. *)
type _ kind = Int : int kind | Text : string kind

let mixed : type a. a kind * a kind * a -> string = function
  | _, Int, 0 -> "zero"
  | Text, _, "" -> "empty"
  | _ -> "other"

let () = Printf.printf "\n%s %s %s %s\n" (mixed (Int, Int, 0)) (mixed (Int, Int, 1)) (mixed (Text, Text, "")) (mixed (Text, Text, "a"))

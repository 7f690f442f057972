(* test: from racket *)
(* Backtracking: write a search as though every guess were right.

   A continuation can be called more than once, so [choose] runs the rest of the search for each option. *)

let choose (options : 'a list) : 'a = shift (fun rest -> List.concat_map rest options)

(* Dropping the continuation abandons this branch, with no solutions. *)
let require (condition : bool) : unit = if not condition then shift (fun _ -> [])

let solutions (search : unit -> 'a) : 'a list = reset (fun () -> [ search () ])
let between (low : int) (high : int) : int = choose (List.init (high - low + 1) (fun i -> low + i))

let right_triangle (limit : int) () : int * int * int =
  let c = between 1 limit in
  let b = between 1 c in
  let a = between 1 b in
  require ((a * a) + (b * b) = c * c);
  (a, b, c)

(* A board lists the column of the queen in each row, the latest first. *)
let queens (size : int) () : int list =
  let rec place board =
    if List.length board = size then board
    else begin
      let column = between 0 (size - 1) in
      List.iteri (fun row other -> require (other <> column && abs (other - column) <> row + 1)) board;
      place (column :: board)
    end in
  place []

let draw (board : int list) : unit =
  let row queen = List.init (List.length board) (fun column -> if column = queen then "Q" else ".") in
  List.iter (fun queen -> print_endline (String.concat " " (row queen))) board

let () =
  List.iter (fun (a, b, c) -> Printf.printf "%d^2 + %d^2 = %d^2\n" a b c) (solutions (right_triangle 15));
  let boards = solutions (queens 6) in
  Printf.printf "Six queens can stand in %d ways. The first:\n" (List.length boards);
  draw (List.hd boards)

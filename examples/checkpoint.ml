(* test: from design; args 8 queens.ckpt *)
(* Counts the ways to place n queens, and saves the rest of the search as it goes. Kill it and run it
   again with the same file, as a build for any target: it carries on from the last checkpoint. *)
type progress = Finished of int | Paused of (unit -> progress)

let search : progress Delimcc.prompt = Delimcc.new_prompt ()
let pause () : unit = Delimcc.shift0 search (fun rest -> Paused rest)

let rec is_safe (column : int) (distance : int) : int list -> bool = function
  | [] -> true
  | queen :: above -> queen <> column && abs (queen - column) <> distance && is_safe column (distance + 1) above

(* An ordinary recursion: the counts so far and the columns left to try are all in its frames. *)
let rec solutions (n : int) (row : int) (placed : int list) : int =
  if row = 2 then pause ();
  if row = n then 1
  else
    List.init n Fun.id
    |> List.filter (fun column -> is_safe column 1 placed)
    |> List.fold_left (fun count column -> count + solutions n (row + 1) (column :: placed)) 0

let rec finish (file : string) : progress -> int = function
  | Finished count -> count
  | Paused rest ->
      Checkpoint.save file rest;
      finish file (rest ())

let () =
  let n = int_of_string Sys.argv.(1) and file = Sys.argv.(2) in
  let start : unit -> progress =
    if Sys.file_exists file then (
      prerr_endline ("resuming from " ^ file);
      Checkpoint.load file)
    else fun () -> Delimcc.push_prompt search (fun () -> Finished (solutions n 0 []))
  in
  Printf.printf "%d solutions\n" (finish file (Paused start));
  Sys.remove file

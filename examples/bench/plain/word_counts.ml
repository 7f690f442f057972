(* test: args 300 *)
(* Counts pseudo-random words in a hash table of strings. *)
let seed : int ref = ref 1

let random (bound : int) : int =
  seed := ((!seed * 1103515245) + 12345) land 0x3fffffff;
  (!seed lsr 10) mod bound

let word () : string = String.init (2 + random 5) (fun _ -> Char.chr (Char.code 'a' + random 7))

let () =
  let counts : (string, int) Hashtbl.t = Hashtbl.create 16 in
  for _ = 1 to int_of_string Sys.argv.(1) do
    let w = word () in
    Hashtbl.replace counts w (1 + Option.value (Hashtbl.find_opt counts w) ~default:0)
  done;
  let count, commonest = Hashtbl.fold (fun w count best -> max best (count, w)) counts (0, "") in
  Printf.printf "%d %s %d\n" (Hashtbl.length counts) commonest count

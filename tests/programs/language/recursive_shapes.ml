(* Each kind of value that [let rec] can tie into a cycle. *)
type node = Node of { id : int; next : node } | Table of node array
type stream = Cons of int * stream Lazy.t
exception Link of { id : int; next : exn }

let rec ring = Node { id = 1; next = table }
and table = Table [| ring; table |]

let rec cells = [| Table cells |]
let rec link = Link { id = 2; next = link }
let rec tagged = `Next (3, tagged)
let rec inner = let first = 4 :: inner in first
let rec ones = let one = 1 in lazy (Cons (one, ones))
let rec countdown = ref (fun n -> if n = 0 then "done" else !countdown (n - 1))

let rec fib =
  let memo = Hashtbl.create 8 in
  fun n ->
    if n < 2 then n
    else match Hashtbl.find_opt memo n with Some r -> r | None -> let r = fib (n - 1) + fib (n - 2) in Hashtbl.add memo n r; r

let rec actions = [ (fun () -> count ()); (fun () -> limit) ]
and count () = List.length actions
and limit = 6 + 1

let () =
  (match ring with Node { next = Table [| Node { id; _ }; t |]; _ } -> Printf.printf "%d %b\n" id (t == table) | _ -> ());
  (match cells with [| Table again |] -> Printf.printf "%b\n" (again == cells) | _ -> ());
  (match link with Link { next = Link { id; _ }; _ } -> Printf.printf "%d\n" id | _ -> ());
  let (`Next (_, `Next (n, _))) = tagged in
  let (lazy (Cons (_, (lazy (Cons (one, _)))))) = ones in
  Printf.printf "%d %d %d %s %d\n" n (List.nth inner 5) one (!countdown 3) (fib 80);
  List.iter (fun action -> Printf.printf "%d\n" (action ())) actions

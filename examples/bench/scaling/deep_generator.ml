(* test: from racket; args 200 *)
(* Yields at every level of a recursion n deep, on the way down and on the way up. *)
type stream = Empty | Next of int * (unit -> stream)

let yield (value : int) : unit = shift (fun k -> Next (value, k))

let rec descend (n : int) : unit =
  if n > 0 then begin
    yield n;
    descend (n - 1);
    yield 1
  end

let rec sum (total : int) : stream -> int = function
  | Empty -> total
  | Next (value, k) -> sum (total + value) (k ())

let () = Printf.printf "%d\n" (sum 0 (reset (fun () -> descend (int_of_string Sys.argv.(1)); Empty)))

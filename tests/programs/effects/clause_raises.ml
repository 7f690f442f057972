open Effect
open Effect.Deep
type _ Effect.t += Ask : int -> int Effect.t
let body n () = try perform (Ask n) with Exit -> print_string "wrong: the body's handler "; 0
let check n = if n = 0 then raise Exit else n
let syntax n = match body n () with v -> v | exception Exit -> -2 | effect Ask 1, _ -> raise Exit | effect Ask n, k -> continue k (check n)
let record n = try_with (body n) () { effc = fun (type a) (e : a Effect.t) -> match e with
  | Ask 1 -> Some (fun _ -> raise Exit)
  | Ask 2 -> raise Exit
  | Ask n -> Some (fun (k : (a, _) continuation) -> continue k (check n))
  | _ -> None }
let () = List.iter (fun f -> for n = 0 to 3 do Printf.printf "%d " (try f n with Exit -> -1) done) [syntax; record]

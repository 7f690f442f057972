open Effect
open Effect.Deep
type _ Effect.t += Exchange : int -> int Effect.t | Echo : 'a -> 'a Effect.t
let effc (type a) (e : a Effect.t) = match e with
  | Exchange n -> Some (fun (k : (a, string) continuation) -> continue k (n + 1) ^ "!")
  | Echo v -> Some (fun k -> continue k v)
  | _ -> None
let () =
  print_endline (match_with (fun n -> perform (Exchange n) + perform (Echo 2)) 1 { retc = string_of_int; exnc = raise; effc });
  print_endline (match_with (fun m -> failwith (perform (Echo m))) "m" { retc = Fun.id; exnc = Printexc.to_string; effc });
  print_endline (try_with (fun x -> string_of_float (perform (Echo x))) 1.5 { effc })

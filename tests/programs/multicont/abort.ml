(* test: from racket *)
type _ Effect.t += Ask : int Effect.t
let () = match (try Effect.perform Ask with Exit -> -1) with
  | n -> Printf.printf "value %d\n" n
  | exception Not_found -> print_endline "exception case"
  | effect Ask, k ->
    let open Multicont.Deep in
    let r = promote k in abort r Exit; resume r 1; abort r Not_found; resume r 2

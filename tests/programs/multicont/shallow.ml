(* test: from racket *)
open Effect.Shallow
type _ Effect.t += Ask : int Effect.t
let rec handler depth : (int, string) handler = {
  retc = string_of_int;
  exnc = (fun _ -> "raised");
  effc = fun (type a) (e : a Effect.t) -> match e with
    | Ask -> Some (fun (k : (a, int) continuation) ->
        let open Multicont.Shallow in
        let first = continue_with (clone_continuation k) 0 (handler (depth + 1)) in
        let r = promote k in
        "(" ^ first ^ " " ^ resume_with r depth (handler (depth + 1)) ^ " " ^ abort_with r Exit (handler 0) ^ ")")
    | _ -> None }
let () = print_endline (continue_with (fiber (fun () -> let a = Effect.perform Ask in 10 * a + Effect.perform Ask)) () (handler 1))

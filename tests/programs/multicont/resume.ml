(* test: from racket *)
type _ Effect.t += Flip : bool Effect.t
let all f = match f () with
  | v -> [v]
  | effect Flip, k -> let r = Multicont.Deep.promote k in let yes = Multicont.Deep.resume r true in yes @ Multicont.Deep.resume r false
let () =
  let calls = ref 0 in
  List.iter (Printf.printf "%s ") (all (fun () ->
    let bits = List.map (fun n -> if Effect.perform Flip then n else "-") ["a"; "b"; "c"] in
    incr calls; String.concat "" bits ^ string_of_int !calls))

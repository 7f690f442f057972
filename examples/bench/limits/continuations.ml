(* test: args 100 live *)
(* Captures n continuations. "live" keeps them all and then resumes them; "dropped" keeps only the last. *)
open Effect
open Effect.Deep

type _ Effect.t += Pause : int Effect.t

let () =
  let n = int_of_string Sys.argv.(1) and keep = Sys.argv.(2) = "live" in
  let paused : (int, unit) continuation list ref = ref [] and total = ref 0 in
  for i = 1 to n do
    try
      let step = perform Pause in
      total := !total + (i * step)
    with effect Pause, k -> paused := k :: (if keep then !paused else [])
  done;
  List.iter (fun k -> continue k 1) !paused;
  Printf.printf "%d\n" !total

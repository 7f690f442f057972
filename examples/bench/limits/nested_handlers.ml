(* test: args 100 *)
(* Collects under n nested handlers, then performs an effect that passes them all. *)
open Effect
open Effect.Deep

type _ Effect.t += Nearest : int Effect.t | Outermost : int Effect.t

let rec nest (n : int) : int =
  if n = 0 then begin
    Gc.full_major ();
    let far = perform Outermost in
    far + perform Nearest
  end
  else
    let own = Sys.opaque_identity (ref n) in
    match nest (n - 1) with
    | sum -> sum + !own
    | effect Nearest, k -> continue k !own

let () =
  Printf.printf "%d\n"
    (try nest (int_of_string Sys.argv.(1)) with effect Outermost, k -> Gc.full_major (); continue k 1)

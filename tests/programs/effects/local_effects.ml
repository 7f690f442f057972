let generate (type a) (iter : (a -> unit) -> unit) : a Seq.t =
  let module M = struct type _ Effect.t += Yield : a -> unit Effect.t end in
  fun () -> match iter (fun x -> Effect.perform (M.Yield x)) with () -> Seq.Nil | effect M.Yield x, k -> Seq.Cons (x, Effect.Deep.continue k)
let () =
  let nested = generate (fun outer -> Seq.iter (fun x -> outer (-x)) (generate (fun inner -> for i = 1 to 3 do outer i; inner (i * 10) done))) in
  Seq.iter2 (Printf.printf "%d%c ") nested (generate (fun f -> String.iter f "abcdefgh"))

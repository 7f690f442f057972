open Effect
type _ Effect.t += Inner : int Effect.t | Outer : int Effect.t
let plain = { Shallow.retc = Fun.id; exnc = raise; effc = fun _ -> None }
let once f = Shallow.continue_with (Shallow.fiber f) () { retc = (fun n -> -n); exnc = raise;
  effc = fun (type a) (e : a Effect.t) -> match e with Inner -> Some (fun (k : (a, _) Shallow.continuation) -> Shallow.continue_with k 1 plain) | _ -> None }
let () =
  print_int (try once (fun () -> let a = perform Outer in let b = perform Inner in a + b + perform Inner) with effect Outer, k -> Deep.continue k 10 | effect Inner, k -> Deep.continue k 100);
  let k = Shallow.fiber succ in
  print_int (Shallow.continue_with k 1 plain);
  try print_int (Shallow.continue_with k 1 plain) with Continuation_already_resumed -> print_endline " used"

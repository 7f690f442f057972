(* test: line 5 *)
type 'a sink = Sink of ('a -> unit)
let (Sink put) = (fun () -> let r = ref [] in Sink (fun x -> r := [x])) ()
let () = put 1
let () = put "a"

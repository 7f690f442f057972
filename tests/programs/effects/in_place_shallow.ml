(* A shallow handler that resumes in tail position, under a new handler each time. *)
open Effect
open Effect.Shallow

type _ Effect.t += Get : int Effect.t | Set : int -> unit Effect.t

let rec loop : type a r. int -> (a, r) continuation -> a -> int * r = fun state k x ->
  continue_with k x
    { retc = (fun result -> (state, result));
      exnc = raise;
      effc = (fun (type b) (e : b Effect.t) ->
        match e with
        | Get -> Some (fun (k : (b, r) continuation) -> loop state k state)
        | Set next -> Some (fun (k : (b, r) continuation) -> loop next k ())
        | _ -> None) }

let () =
  let state, result = loop 0 (fiber (fun n -> for i = 1 to n do perform (Set (perform Get + i)) done; "done")) 100 in
  Printf.printf "%d %s\n" state result

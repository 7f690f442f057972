open Effect
open Effect.Shallow
type _ Effect.t += Send : int -> unit Effect.t | Receive : int Effect.t
let rec sending : type a. (a, unit) continuation -> a -> unit = fun k v ->
  continue_with k v { retc = (fun () -> print_endline "done"); exnc = (fun e -> print_endline (Printexc.to_string e));
    effc = fun (type b) (e : b Effect.t) -> match e with
      | Send n -> Some (fun (k : (b, unit) continuation) -> receiving n k)
      | Receive -> Some (fun k -> discontinue_with k Exit { retc = Fun.id; exnc = (fun _ -> print_endline "violation"); effc = fun _ -> None })
      | _ -> None }
and receiving n (k : (unit, unit) continuation) =
  continue_with k () { retc = (fun () -> print_endline "unanswered"); exnc = raise;
    effc = fun (type b) (e : b Effect.t) -> match e with Receive -> Some (fun (k : (b, unit) continuation) -> sending k (n * n)) | _ -> None }
let echo n = perform (Send n); print_int (perform Receive)
let () = List.iter (fun f -> sending (fiber f) 3) [(fun n -> echo n; echo 4); (fun n -> perform (Send n)); (fun n -> echo n; print_int (perform Receive)); (fun _ -> raise Not_found)]

(* test: args 100 *)
(* Marshals and reads back n small values. *)
type message = { sender : string; sequence : int; route : int list }

let () =
  let sum = ref 0 in
  for sequence = 1 to int_of_string Sys.argv.(1) do
    let sent = Marshal.to_string { sender = "node"; sequence; route = [ 1; sequence land 7 ] } [] in
    let received : message = Marshal.from_string sent 0 in
    sum := !sum + received.sequence + List.nth received.route 1
  done;
  Printf.printf "%d\n" !sum

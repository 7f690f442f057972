let attempt f = match f () with _ -> print_endline "no exception" | exception e -> print_endline (Printexc.to_string e)
exception Plain
exception Data of int * string * float * bool * int list
exception Pair of (int * int)

let () =
  List.iter
    (fun e -> print_endline (Printexc.to_string e))
    [ Not_found; Exit; Failure "a\"b\n"; Stack_overflow; Out_of_memory; Queue.Empty; Assert_failure ("f.ml", 1, 2); Match_failure ("f.ml", 3, 4) ];
  let unqualified e = let s = Printexc.to_string e in String.sub s (String.index s '.') (String.length s - String.index s '.') in
  List.iter (fun e -> print_endline (unqualified e)) [ Plain; Data (-1, "s", 2., true, [ 1 ]); Pair (1, 2) ];
  Printexc.register_printer (function Plain -> Some "custom" | _ -> None);
  attempt (fun () -> Fun.protect ~finally:(fun () -> print_string "finally ") (fun () -> raise Plain));
  attempt (fun () -> Fun.protect ~finally:(fun () -> raise Plain) ignore);
  let failing = lazy (print_string "once "; failwith "lazy") in
  attempt (fun () -> Lazy.force failing); attempt (fun () -> Lazy.force failing);
  let rec circular = lazy (1 + Lazy.force circular) in
  (try print_int (Lazy.force circular) with Lazy.Undefined -> print_endline "undefined");
  attempt (fun () -> Option.get None); attempt (fun () -> Result.get_ok (Error 1)); attempt (fun () -> Result.get_error (Ok 1));
  at_exit (fun () -> print_endline "last");
  at_exit (fun () -> print_endline "first");
  Gc.full_major ();
  exit 0

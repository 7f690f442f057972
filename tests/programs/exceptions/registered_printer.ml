(* test: exit 2; stderr Fatal error: exception no route to 7 *)
exception Lost of int

let () = at_exit (fun () -> print_endline "exit action")
let () = Printexc.register_printer (function Lost n -> Some ("no route to " ^ string_of_int n) | _ -> None)
let () = Printexc.register_printer (fun _ -> raise Exit)
let () = raise (Lost 7)

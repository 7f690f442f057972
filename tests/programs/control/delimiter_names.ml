(* test: from racket *)
let () = List.iter (fun delimit -> List.iter (fun op -> print_int (delimit (fun () -> 1 + op (fun k -> k (k 1))))) [shift; control; shift0; control0])
    [reset; prompt; reset0; prompt0]

(* test: from racket *)
let () = reset (fun () ->
  let i = ref 0 in
  while !i < 3 do
    incr i;
    if !i = 2 then shift (fun k -> k (); print_string "|"; k ());
    print_int !i
  done)

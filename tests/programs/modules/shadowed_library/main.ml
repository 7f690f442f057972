let () = Printf.printf "%s %d\n" Stack.name (Stdlib.Stack.length (Stdlib.Stack.create ()))

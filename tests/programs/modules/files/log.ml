let count = ref 0
let note text = incr count; print_endline text
let () = note "log"

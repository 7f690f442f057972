open Log
let () = note ("zeta " ^ string_of_int (Queue2.size Queue2.empty))
let describe () = string_of_int !count ^ " notes"

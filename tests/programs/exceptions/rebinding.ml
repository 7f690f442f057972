exception Original of int
exception Alias = Original
exception Missing = Not_found
let old = Original 1
module Later = struct exception Original of int end
open Later
let name = function Original _ -> "new" | Alias _ -> "old" | Missing -> "missing" | _ -> "other"
let () = List.iter (fun e -> print_endline (name e)) [old; Original 1; Alias 2; Not_found; Exit]

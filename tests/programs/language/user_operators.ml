let ( +! ) a b = "(" ^ a ^ "+" ^ b ^ ")"
let ( *! ) a b = "(" ^ a ^ "*" ^ b ^ ")"
let ( **! ) a b = "(" ^ a ^ "**" ^ b ^ ")"
let ( @! ) a b = "(" ^ a ^ "@" ^ b ^ ")"
let ( >>= ) a b = "(" ^ a ^ ">>=" ^ b ^ ")"
let ( !! ) a = "!" ^ a
let ( ~? ) a = "?" ^ a
let ( mod ) a b = "(" ^ a ^ " mod " ^ b ^ ")"
let () =
  print_endline ("a" +! "b" *! "c" **! "d" **! "e" +! "f");
  print_endline ("a" @! "b" @! "c" >>= "d" >>= !! "e" mod ~? "f");
  print_endline (List.fold_left ( +! ) "0" ["1"; "2"])

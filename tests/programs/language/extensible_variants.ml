type shape = ..
type shape += Dot | Circle of int
module M = struct type shape += Dot | Square of { side : int } end
type shape += Round = Circle
let name = function Dot -> "dot" | M.Dot -> "other dot" | Circle n -> "circle " ^ string_of_int n | M.Square { side } -> string_of_int side | _ -> "unknown"
type shape += Late
let () = List.iter (fun s -> print_endline (name s)) [Dot; M.Dot; Round 2; M.Square { side = 3 }; Late]; print_string (string_of_bool (Dot = M.Dot))

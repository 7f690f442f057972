type 'a nested = Flat of 'a | Nest of ('a * 'a) nested
let rec show : 'a. ('a -> string) -> 'a nested -> string = fun f -> function
  | Flat x -> f x
  | Nest n -> show (fun (a, b) -> "(" ^ f a ^ " " ^ f b ^ ")") n
let rec build : type a. int -> a -> a nested = fun n x -> if n = 0 then Flat x else Nest (build (n - 1) (x, x))
let () = print_endline (show string_of_float (build 3 1.5))

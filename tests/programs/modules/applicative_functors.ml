module A = Set.Make (String)
module B = Set.Make (String)
let size (s : Set.Make(String).t) = A.cardinal s
let () = print_int (size (A.add "x" (B.of_list ["a"; "b"; "a"])))

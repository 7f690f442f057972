open Effect
open Effect.Deep
type _ Effect.t += Name : string Effect.t
let () = print_endline (try
  (match perform Name with inner -> inner ^ " " ^ perform Name | effect Name, k -> continue k "inner")
  with effect Name, k -> continue k "outer")

open Effect
open Effect.Deep
type _ Effect.t += Name : string Effect.t | Ask : string Effect.t
let named (name : string) f = try f () with effect Name, k -> continue k name
let syntax f = try f () with effect Ask, k -> continue k (perform Name) | effect Name, k -> continue k (perform Name ^ "+")
let record f = try_with f () { effc = fun (type a) (e : a Effect.t) -> match e with
  | Ask -> Some (fun (k : (a, _) continuation) -> continue k (perform Name)) | _ -> None }
let () = List.iter (fun handle ->
  print_endline (named "outer" (fun () -> handle (fun () -> let a = named "inner" (fun () -> let a = perform Ask in a ^ perform Name) in a ^ perform Name)))) [syntax; record]

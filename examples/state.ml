(* test: from racket *)
(* State without mutation, and without a monad in the code that uses it.

   The answer of the [reset] is a function that waits for the current state. [get] and [put] step out to that
   function, receive the state, and resume with the next one. *)

let get () : int = shift (fun resume -> fun (state : int) -> resume state state)
let put (next : int) : unit = shift (fun resume -> fun (_ : int) -> resume () next)

(* The result of [body], and the final state. *)
let run (initial : int) (body : unit -> 'a) : 'a * int =
  let waiting =
    reset (fun () ->
      let result = body () in
      fun (state : int) -> (result, state)) in
  waiting initial

let fresh () : int =
  let n = get () in
  put (n + 1);
  n

type 'a tree = Leaf of 'a | Fork of 'a tree * 'a tree

let rec number : string tree -> string tree = function
  | Leaf name -> Leaf (name ^ string_of_int (fresh ()))
  | Fork (left, right) ->
    let left = number left in
    Fork (left, number right)

let rec show : string tree -> string = function
  | Leaf name -> name
  | Fork (left, right) -> "(" ^ show left ^ " " ^ show right ^ ")"

let () =
  let tree = Fork (Fork (Leaf "a", Leaf "b"), Fork (Leaf "c", Leaf "d")) in
  let numbered, next = run 1 (fun () -> number tree) in
  Printf.printf "%s becomes %s; the next number is %d\n" (show tree) (show numbered) next

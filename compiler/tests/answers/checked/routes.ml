(* Each paragraph after this one takes a value of the wrong shape by another route to a check. *)
let lie x = prompt (fun () -> control (fun _ -> x))
let[@inline never] hide x = Sys.opaque_identity x
let[@inline never] use n = print_int (n + 1)
let () = use 1

let () = use (snd (hide (2, lie "a")))

type t = A of int | B of int * int | C
let[@inline never] f = function A n -> use n | B (_, n) -> use n | C -> ()
let () = List.iter f (hide [ C; A 1; B (1, lie "a") ])

type t = A of int | B of int * int
let[@inline never] f = function A n -> use n | B (_, n) -> use n
let () = f (A 1); f (B (1, 2)); f (lie (1, 2))

type t = A of int | B of int * int | C of int
type u = D of int | E of int | F of int | G of int
let[@inline never] f = function A n -> use n | B (_, n) -> use n | C n -> use n
let () = f (A 1); f (C 2); f (lie (G 3))

let[@inline never] f = function [] -> () | n :: _ -> use n
let () = f [ 1 ]; f []; f (lie 1)

let r = hide (ref 1)
let () = (lie r : string ref) := "a"; use !r

let a = hide [| 1; 2 |]
let () = (lie a : string array).(1) <- "a"; use a.(1)

type t = { mutable x : string; mutable y : string }
let a = hide [| 1; 2 |]
let () = (lie a).y <- "a"; use a.(1)

type t = { mutable x : int; mutable y : int }
let r = hide { x = 1; y = 2 }
let () = (lie r : string array).(1) <- "a"; use r.y

let a = Array.make (hide 2) (lie 1.5)
let () = use a.(0)

let a = Array.init (hide 2) (fun _ -> lie 1.5)
let () = use (Array.get (hide (Array.append a a)) 3)

let[@inline never] first a = a.(0)
let () = use (first [| 1 |]); use (first (Array.copy (lie (hide [| 1.5 |]))))

let a = Array.make 2 1
let () = Array.blit (Array.sub (hide [| 1; lie "a" |]) 1 1) 0 a 1 1; use a.(1)

let () = (lie use : string -> unit) "a"

let[@inline never] f a b c = use a; use b; use c
let () = f 1 2 3; hide (hide f 1) 2 (lie "a")

let[@inline never] f a b = a + b
let () = use (lie f 1)

let[@inline never] f n = hide (fun () -> use n)
let () = f 1 (); f (lie "a") ()

let[@inline never] f n =
  let rec even k = if k = 0 then use n else hide odd (k - 1) and odd k = hide even (k - 1) in
  hide even 2
let () = f 1; f (lie "a")

exception E of int
let () = try hide (fun () -> raise (E (lie "a"))) () with E n -> use n

exception E of (int -> unit)
let () = Printexc.register_printer (function E f -> f (lie "a"); None | _ -> None)
let () = raise (E (hide use))

type _ Effect.t += E : int -> int Effect.t
let () = try use (hide (fun () -> Effect.perform (E (lie "a"))) ()) with effect E n, k -> use n; Effect.Deep.continue k 1

type _ Effect.t += E : int Effect.t
let () = try use (hide (fun () -> Effect.perform E) ()) with effect E, k -> hide (Effect.Deep.continue k) (lie "a")

let n = 1 + hide (fun () -> shift (fun _ -> "a")) ()
let () = use n

let _ = shift (fun k -> use (k ())); hide "a"

let () = at_exit (fun () -> shift (fun k -> print_string (k ())))

let () = use (prompt (fun () -> 1 + prompt (fun () -> shift0 (fun _ -> shift0 (fun _ -> "a")))))

let () = use (prompt (fun () -> String.make (control (fun k -> 1 + k 2)) 'a'))

let p = Delimcc.new_prompt ()
let () = use (Delimcc.push_prompt p (fun () -> 1 + hide (Delimcc.abort (lie p)) "a"))

let () = use (lie Sys.argv).(0)

let () = use (Lazy.force (hide (lazy (lie "a"))))

let () = use (Marshal.from_string (Marshal.to_string "a" []) 0)

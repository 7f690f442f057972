let n = 1 + reset (fun () -> "a delimiter alone")

let n = 1 + reset (fun () -> 2 + shift (fun _ -> "a"))

let s = reset (fun () -> 2 + shift (fun k -> k 1 ^ "a"))

let n = 1 + shift (fun _ -> "at the top")

let s = reset (fun () -> shift (fun k -> k () + 1); shift (fun _ -> "after a semicolon"))

let s = reset (fun () -> for _ = 1 to 2 do shift (fun k -> string_of_int (k ())) done; 0)

let s = reset (fun () -> List.iter (fun _ -> shift (fun k -> string_of_int (k ()))) [ 1; 2 ]; 0)

let s = reset (fun () -> if false then shift (fun k -> string_of_int (k ())); 0) ^ ""

let f () = shift (fun k -> string_of_int (k ())); if true then raise Exit; shift (fun k -> String.length (k ()))
let s = reset (fun () -> (try f () with Exit -> ()); "handled")

type t = Thunk of (unit -> int)
let t = Thunk (fun () -> shift (fun _ -> "in data"))
let n = 1 + reset (fun () -> match t with Thunk f -> f ())

let r = ref (fun () -> 1)
let call () = !r ()
let n () = 1 + reset call
let () = r := (fun () -> shift (fun _ -> "stored later")); print_int (n ())

module M : sig type t val make : unit -> t val show : t -> string end = struct
  type t = string let make () = reset (fun () -> 1) let show s = s end
let () = print_string (M.show (M.make ()))

let same (x : float) = x = x
let b = same (reset (fun () -> 1))

let cell : [ `A ] ref = ref `A
let () = cell := reset (fun () -> `B "a pointer")

let delayed = lazy (shift (fun _ -> "forced"))
let n = 1 + reset (fun () -> match delayed with lazy n -> n)

let rec cycle = 1 :: (shift (fun _ -> []); cycle)

let n = 1 + reset (fun () -> Obj.magic (shift (fun k -> k "a") ^ ""))

type _ t = Int : int t | Text : string t
let size (type a) (t : a t) (x : a) = match t with Int -> (x : int) | Text -> String.length x
let n = size (reset (fun () -> Text)) 1

let f : unit / int -> int / int = fun () -> shift (fun _ -> "annotated")

let () = close_in (reset (fun () -> 1))

let f () = let (_, _) = (raise Exit, shift (fun _ -> "before the exception")) in 0
let n = 1 + reset f

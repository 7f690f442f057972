(* The library of transcribed programs. It is transcribed and never type-checked; an external names a Racket procedure. *)

external ( + ) : int -> int -> int = "+"
external ( - ) : int -> int -> int = "-"
external ( * ) : int -> int -> int = "*"
external ( / ) : int -> int -> int = "divide"
external ( mod ) : int -> int -> int = "remainder"
external ( land ) : int -> int -> int = "bitwise-and"
external ( ~- ) : int -> int = "-"
external abs : int -> int = "abs"
external ( /. ) : float -> float -> float = "/"
external float : int -> float = "exact->inexact"
external ( = ) : 'a -> 'a -> bool = "equal?"
external ( == ) : 'a -> 'a -> bool = "eq?"
external compare : 'a -> 'a -> int = "compare"
external negative : int -> bool = "negative?"
external not : bool -> bool = "not"
external ( ^ ) : string -> string -> string = "string-append"
external ( @ ) : 'a list -> 'a list -> 'a list = "append"
external ref : 'a -> 'a ref = "box"
external ( ! ) : 'a ref -> 'a = "unbox"
external ( := ) : 'a ref -> 'a -> unit = "set-box!"
external raise : exn -> 'a = "throw"
external exit : int -> 'a = "exit"
external print_string : string -> unit = "display"
external prerr_string : string -> unit = "(lambda (s) (display s (current-error-port)))"
external read_line : unit -> string = "input-line"
external string_of_int : int -> string = "number->string"
external int_of_string : string -> int = "string->number"
external string_of_char : char -> string = "string-of-char"
external fixed : int -> float -> string = "fixed"

let ( +. ) = ( + ) and ( -. ) = ( - ) and ( *. ) = ( * ) and ( ~-. ) = ( ~- )
let ( <> ) a b = not (a = b)
let ( < ) a b = negative (compare a b)
let ( > ) a b = b < a
let ( <= ) a b = not (b < a)
let ( >= ) a b = not (a < b)
let ( |> ) x f = f x
let ( @@ ) f x = f x
let min a b = if a <= b then a else b
let max a b = if a >= b then a else b
let succ n = n + 1
let fst (a, _) = a
let snd (_, b) = b
let ignore _ = ()
let incr r = r := !r + 1
let decr r = r := !r - 1
let failwith text = raise (Failure text)
let string_of_bool b = if b then "true" else "false"
let print_int n = print_string (string_of_int n)
let print_char c = print_string (string_of_char c)
let print_endline s = print_string (s ^ "\n")
let print_newline () = print_string "\n"

module List = struct
  external rev : 'a list -> 'a list = "reverse"
  external length : 'a list -> int = "length"
  external nth : 'a list -> int -> 'a = "list-ref"
  let hd (x :: _) = x
  let rec fold_left f acc = function [] -> acc | x :: r -> fold_left f (f acc x) r
  let rec fold_right f l acc = match l with [] -> acc | x :: r -> f x (fold_right f r acc)
  let iter f l = fold_left (fun () x -> f x) () l
  let iteri f l = ignore (fold_left (fun i x -> f i x; i + 1) 0 l)
  let map f l = rev (fold_left (fun acc x -> f x :: acc) [] l)
  let concat l = fold_right ( @ ) l []
  let concat_map f l = concat (map f l)
  let filter p l = concat_map (fun x -> if p x then [ x ] else []) l
  let filter_map f l = concat_map (fun x -> match f x with Some y -> [ y ] | None -> []) l
  let init n f = let rec from i = if i = n then [] else let x = f i in x :: from (i + 1) in from 0
  let rec exists p = function [] -> false | x :: r -> p x || exists p r
  let for_all p l = not (exists (fun x -> not (p x)) l)
  let mem x l = exists (( = ) x) l
  let rec assoc_opt key = function [] -> None | (k, v) :: r -> if k = key then Some v else assoc_opt key r
  let assoc key l = match assoc_opt key l with Some v -> v | None -> raise Not_found
  let remove_assoc key l = filter (fun (k, _) -> k <> key) l
  let rec insert order x = function y :: r when order y x <= 0 -> y :: insert order x r | l -> x :: l
  let sort order l = fold_left (fun sorted x -> insert order x sorted) [] l
end

module Array = struct
  external make : int -> 'a -> 'a array = "make-vector"
  external length : 'a array -> int = "vector-length"
  external get : 'a array -> int -> 'a = "vector-ref"
  external set : 'a array -> int -> 'a -> unit = "vector-set!"
  external to_list : 'a array -> 'a list = "vector->list"
  external of_list : 'a list -> 'a array = "list->vector"
  let init n f = of_list (List.init n f)
  let map f a = of_list (List.map f (to_list a))
  let iter f a = List.iter f (to_list a)
  let fold_left f acc a = List.fold_left f acc (to_list a)
  let sort order a = List.iteri (set a) (List.sort order (to_list a))
end

module String = struct
  external length : string -> int = "string-length"
  external get : string -> int -> char = "char-at"
  external sub : string -> int -> int -> string = "(lambda (s start n) (substring s start (+ start n)))"
  let concat between = function [] -> "" | x :: r -> List.fold_left (fun acc s -> acc ^ between ^ s) x r
  let make n c = concat "" (List.init (max n 0) (fun _ -> string_of_char c))
  let iter f s = for i = 0 to length s - 1 do f (get s i) done
end

module Printf = struct
  let rec number s i n = match s.[i] with '0' .. '9' as c -> number s (i + 1) ((n * 10) + c - '0') | _ -> (n, i)

  (* [parts] are the pending pieces, last first: nothing is printed before the last argument arrives. *)
  let rec format finish s i parts =
    let continue i part = format finish s i (part :: parts) in
    if i = String.length s then finish (List.rev parts)
    else if s.[i] <> '%' then continue (i + 1) (fun () -> String.sub s i 1)
    else
      let left = s.[i + 1] = '-' in
      let width, i = number s (if left then i + 2 else i + 1) 0 in
      let digits, i = if s.[i] = '.' then number s (i + 1) 0 else (6, i) in
      let pad text = let gap = String.make (width - String.length text) ' ' in if left then text ^ gap else gap ^ text in
      let taking show x = continue (i + 1) (fun () -> pad (show x)) in
      match s.[i] with
      | 'd' -> taking string_of_int
      | 's' -> taking (fun text -> text)
      | 'b' -> taking string_of_bool
      | 'c' -> taking string_of_char
      | 'f' -> taking (fixed digits)
      | 'a' -> fun printer -> taking (printer ())
      | '%' -> continue (i + 1) (fun () -> "%")

  let ksprintf k s = format (fun parts -> k (String.concat "" (List.map (fun part -> part ()) parts))) s 0 []
  let sprintf s = ksprintf (fun text -> text) s
  let printf s = ksprintf print_string s
  let eprintf s = ksprintf prerr_string s
end

module Queue = struct
  let create () = ref []
  let push x q = q := !q @ [ x ]
  let is_empty q = !q = []
  let take_opt q = match !q with [] -> None | x :: r -> q := r; Some x
  let pop q = match take_opt q with Some x -> x | None -> raise Empty
end

(* Iteration is in no particular order. *)
module Hashtbl = struct
  let create _ = ref []
  let replace t key value = t := (key, value) :: List.remove_assoc key !t
  let find_opt t key = List.assoc_opt key !t
  let iter f t = List.iter (fun (key, value) -> f key value) !t
  let fold f t acc = List.fold_left (fun acc (key, value) -> f key value acc) acc !t
end

module Fun = struct
  let id x = x
  let protect ~finally body = match body () with v -> finally (); v | exception e -> finally (); raise e
end

module Sys = struct
  external argv : string array = "(arguments 0)"
  let opaque_identity = Fun.id
end

module Gc = struct
  let minor = ignore and full_major = ignore
end

module Delimcc = struct
  external new_prompt : unit -> 'a prompt = "(lambda (_) (make-continuation-prompt-tag))"
  external push_prompt : 'a prompt -> (unit -> 'a) -> 'a = "push-prompt"
  external is_prompt_set : 'a prompt -> bool = "continuation-prompt-available?"
  external take : 'b prompt -> ('k -> 'b) -> 'a = "take-subcont"
  external push : 'k -> (unit -> 'a) -> 'b = "push-subcont"
  let take_subcont p f = if is_prompt_set p then take p (fun k -> f (p, k) ()) else failwith "No prompt was set"
  let push_subcont (_, k) thunk = push k thunk
  let push_delim_subcont (p, k) thunk = push_prompt p (fun () -> push k thunk)
  let abort p v = take_subcont p (fun _ () -> v)
  let control0 p f = take_subcont p (fun k () -> f (fun v -> push_subcont k (fun () -> v)))
  let shift0 p f = take_subcont p (fun k () -> f (fun v -> push_delim_subcont k (fun () -> v)))
  let control p f = control0 p (fun k -> push_prompt p (fun () -> f k))
  let shift p f = shift0 p (fun k -> push_prompt p (fun () -> f k))
end

external phrase : 'a Delimcc.prompt = "phrase-tag"
let delimiter = Delimcc.new_prompt ()
let reset thunk = Delimcc.push_prompt delimiter thunk
let prompt = reset and reset0 = reset and prompt0 = reset
let control f = Delimcc.control (if Delimcc.is_prompt_set delimiter then delimiter else phrase) f
let shift f = control (fun k -> f (fun v -> reset (fun () -> k v)))
let enclosing name = if Delimcc.is_prompt_set delimiter then delimiter else failwith (name ^ " is used without enclosing reset")
let shift0 f = Delimcc.shift0 (enclosing "shift0") f
let control0 f = Delimcc.control0 (enclosing "control0") f

(* A handled computation ends in [Returned], [Raised] or [Performed]; [resume] runs a thunk at the [perform]. *)
module Effect = struct
  open Delimcc
  let handler = new_prompt ()
  let outcome f x = match f x with v -> Returned v | exception e -> Raised e
  let suspend e resume =
    if is_prompt_set handler then take handler (fun k -> Performed (e, fun thunk -> push k (fun () -> resume thunk)))
    else resume (fun () -> raise (Unhandled e))
  let perform e = suspend e (fun thunk -> thunk ())
  let once resume = { resume; used = false }
  let use k = if k.used then raise Continuation_already_resumed else (k.used <- true; k.resume)
  let rec handle deep h run =
    match push_prompt handler run with
    | Returned v -> h.retc v
    | Raised e -> h.exnc e
    | Performed (e, resume) -> (
      let handled thunk = handle deep h (fun () -> resume thunk) in
      match h.effc e with Some clause -> clause (once (if deep then handled else resume)) | None -> suspend e handled)

  module Deep = struct
    let match_with f x h = handle true h (fun () -> outcome f x)
    let try_with f x h = match_with f x { retc = Fun.id; exnc = raise; effc = h.effc }
    let continue k v = use k (fun () -> v)
    let discontinue k e = use k (fun () -> raise e)
  end

  module Shallow = struct
    let fiber f = once (outcome (fun thunk -> f (thunk ())))
    let continue_with k v h = let resume = use k in handle false h (fun () -> resume (fun () -> v))
    let discontinue_with k e h = let resume = use k in handle false h (fun () -> resume (fun () -> raise e))
  end
end

let handle_deeply = Effect.Deep.match_with

module Multicont = struct
  open Effect
  module Deep = struct
    let promote = use
    let resume r v = r (fun () -> v)
    let abort r e = r (fun () -> raise e)
    let clone_continuation k = { k with used = k.used }
    let drop_continuation k = ignore (use k)
  end

  module Shallow = struct
    let promote = use and clone_continuation = Deep.clone_continuation and drop_continuation = Deep.drop_continuation
    let resume_with r v h = Shallow.continue_with (once r) v h
    let abort_with r e h = Shallow.discontinue_with (once r) e h
  end
end

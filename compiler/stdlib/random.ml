(* The L64X128 generator of Steele and Vigna's LXM family, seeded and sampled as in OCaml 5. *)

external md5 : bytes -> bytes = "md5"
external random_seed : unit -> int = "random_seed"
external fresh_copy : string -> int -> int -> bytes = "string_sub"

module State = struct
  (* Four words: the increment and state of the linear generator, then the state of the xor-based one. *)
  type t = bytes

  let[@inline] word state i = Bytes.get_int64_le state (8 * i)
  let[@inline] set_word state i n = Bytes.set_int64_le state (8 * i) n
  let[@inline] rotate n count = Int64.logor (Int64.shift_left n count) (Int64.shift_right_logical n (64 - count))
  let[@inline] fold_halves n = Int64.logxor n (Int64.shift_right_logical n 32)
  let[@inline] scramble n = Int64.mul (fold_halves n) 0xdaba0b6eb09322e3L

  let[@inline] bits64 state =
    let linear = word state 1 and x = word state 2 in
    let y = Int64.logxor x (word state 3) in
    set_word state 1 (Int64.add (Int64.mul linear 0xd1342543de82ef95L) (word state 0));
    set_word state 2 (Int64.logxor (Int64.logxor (rotate x 24) y) (Int64.shift_left y 16));
    set_word state 3 (rotate y 37);
    fold_halves (scramble (scramble (Int64.add linear x)))

  (* Makes any four words a state. *)
  let normalize state =
    set_word state 0 (Int64.logor (word state 0) 1L);
    if word state 2 = 0L then set_word state 2 1L;
    if word state 3 = 0L then set_word state 3 2L;
    state

  let make seed =
    let text = Bytes.create ((8 * Array.length seed) + 1) in
    Array.iteri (fun i n -> set_word text i (Int64.of_int n)) seed;
    let digest last = Bytes.set text (Bytes.length text - 1) last; md5 text in
    normalize (Bytes.cat (digest '\001') (digest '\002'))

  let make_self_init () = make (Array.init 4 (fun _ -> random_seed ()))
  let copy = Bytes.copy

  let split state =
    let child = Bytes.create 32 in
    for i = 0 to 3 do
      set_word child i (bits64 state)
    done;
    normalize child

  let to_binary_string state = "lxm1:" ^ Bytes.to_string state

  let of_binary_string s =
    if String.length s <> 37 || not (String.starts_with ~prefix:"lxm1:" s) then
      failwith "Random.State.of_binary_string: expected a format compatible with OCaml 5.3.0";
    normalize (fresh_copy s 5 32)

  let[@inline never] next_int state = Int64.to_int (bits64 state)
  let bits state = next_int state land 0x3fffffff
  let bits32 state = Int64.to_int32 (bits64 state)
  let nativebits state = Int64.to_nativeint (bits64 state)
  let bool state = bits64 state < 0L

  let rec unit_float state =
    let n = Int64.to_int (Int64.shift_right_logical (bits64 state) 11) in
    if n = 0 then unit_float state else float n *. 0x1p-53

  let float state bound = unit_float state *. bound

  (* Rejects the draws from 0 to [mask] that would make low results likelier. *)
  let rec below state bound mask =
    let drawn = next_int state land mask in
    let n = drawn mod bound in
    if drawn - n > mask - bound + 1 then below state bound mask else n

  let int state bound =
    if bound <= 0 || bound > 0x3fffffff then invalid_arg "Random.int" else below state bound 0x3fffffff

  let full_int state bound =
    if bound <= 0 then invalid_arg "Random.full_int";
    below state bound (if bound <= 0x3fffffff then 0x3fffffff else if bound <= 0x7fffffff then 0x7fffffff else max_int)

  let int_in_range state ~min ~max =
    if min > max then invalid_arg "Random.int_in_range";
    let fits bits = min asr (bits - 1) >= -1 && max asr (bits - 1) <= 0 in
    let spare = if fits 31 then 32 else if fits 32 then 31 else 0 in
    let mask = max_int lsr spare and span = max - min + 1 in
    let rec draw () =
      let n = (next_int state lsl spare) asr spare in
      if n < min || n > max then draw () else n
    in
    if span > 0 && span <= mask then min + below state span mask else draw ()

  (* The same two methods for a boxed integer, whose draws are sign-extended and at most [largest]. *)
  let rec wide_below draw largest state bound =
    let drawn = Int64.logand (Int64.shift_right_logical (draw state) 1) largest in
    let n = Int64.rem drawn bound in
    if Int64.sub drawn n > Int64.succ (Int64.sub largest bound) then wide_below draw largest state bound else n

  let wide name draw largest state bound = if bound <= 0L then invalid_arg name else wide_below draw largest state bound

  let rec wide_in_range name draw largest state (min : int64) max =
    if min > max then invalid_arg name;
    let span = Int64.succ (Int64.sub max min) in
    if span > 0L && span <= largest then Int64.add min (wide_below draw largest state span)
    else
      let n = draw state in
      if n < min || n > max then wide_in_range name draw largest state min max else n

  let draw32 state = Int64.of_int32 (bits32 state)
  let int32 state bound = Int64.to_int32 (wide "Random.int32" draw32 0x7fffffffL state (Int64.of_int32 bound))
  let int64 state bound = wide "Random.int64" bits64 Int64.max_int state bound
  let nativeint state bound = Int64.to_nativeint (int64 state (Int64.of_nativeint bound))

  let int32_in_range state ~min ~max =
    let min = Int64.of_int32 min and max = Int64.of_int32 max in
    Int64.to_int32 (wide_in_range "Random.int32_in_range" draw32 0x7fffffffL state min max)

  let int64_in_range state ~min ~max = wide_in_range "Random.int64_in_range" bits64 Int64.max_int state min max

  let nativeint_in_range state ~min ~max =
    Int64.to_nativeint (int64_in_range state ~min:(Int64.of_nativeint min) ~max:(Int64.of_nativeint max))
end

(* [State.make [| 314159265 |]], written out so that a program that does not use it does not compute it. *)
let default =
  fresh_copy
    "\xf7\xd7\x90\x84\xaa\x47\x00\xaa\x25\xbe\x15\x4f\x43\xed\x23\x08\
     \x31\x9e\xba\x97\x8a\xae\xc5\x88\x0c\x4c\xdb\x93\x37\xea\xa8\x58"
    0 32

let get_state () = State.copy default
let set_state state = Bytes.blit state 0 default 0 32
let full_init seed = set_state (State.make seed)
let init seed = full_init [| seed |]
let self_init () = set_state (State.make_self_init ())
let bits () = State.bits default
let bits32 () = State.bits32 default
let bits64 () = State.bits64 default
let nativebits () = State.nativebits default
let bool () = State.bool default
let split () = State.split default
let int bound = State.int default bound
let full_int bound = State.full_int default bound
let int32 bound = State.int32 default bound
let int64 bound = State.int64 default bound
let nativeint bound = State.nativeint default bound
let float bound = State.float default bound
let int_in_range ~min ~max = State.int_in_range default ~min ~max
let int32_in_range ~min ~max = State.int32_in_range default ~min ~max
let int64_in_range ~min ~max = State.int64_in_range default ~min ~max
let nativeint_in_range ~min ~max = State.nativeint_in_range default ~min ~max

(* The program that compiler/tests/checkpoints.rs drives. Its first argument says what to do with the files that follow. *)
open Effect
open Effect.Deep

let files = List.tl (List.tl (Array.to_list Sys.argv))
let is command = Sys.argv.(1) = command

let report load file =
  match load file with
  | _ -> print_endline "loaded"
  | exception (Failure message | Sys_error message) -> print_endline message

let () = if is "early" then List.iter (report Checkpoint.load) files

exception Odd of int
type _ t += Scale : int t

let process = "process " ^ Sys.argv.(1)
let resumptions = ref 0
let arguments = Array.make (Array.length Sys.argv) 0
let top : unit Delimcc.prompt = Delimcc.new_prompt ()

(* Its continuation has a trail, a delimiter, a handler, a mask, a [try], unboxed numbers and a local [ref]. *)
let task (counter : int ref) (pause : unit -> int) : unit =
  let local = ref 0 in
  let rec descend depth (x : float) = if depth = 0 then float (perform Scale) else x +. descend (depth - 1) (x *. 2.) in
  let inner () =
    control (fun k -> 1 + k ());
    try
      let sum = truncate (descend 40 1.) in
      if sum land 1 = 1 then raise (Odd sum) else sum
    with Odd sum -> -sum
  in
  let result = match prompt inner with n -> n | effect Scale, k -> continue k (pause ()) in
  incr local;
  incr counter;
  Printf.printf "%s: %d %d %d\n" process result !local !resumptions

let capture (body : (unit -> int) -> unit) (use : (int -> unit) -> unit) : unit =
  Delimcc.push_prompt top (fun () -> body (fun () -> Delimcc.shift top use))

type sample = Empty | Pair of sample * sample | Text of string | Numbers of int list * float * float array * int32 * int64

let sample () : sample * exn list =
  let text = Text "shared" in
  (Pair (Pair (text, text), Pair (Empty, Numbers ([ 5; -1; 300; max_int ], 0.5, [| 1.; -2. |], -7l, 9L))), [ Not_found; Odd 3 ])

(* Loads each value in a file. Whatever is accepted must survive a collection and another trip. *)
let fuzz (file : string) : unit =
  let all = Bytes.of_string (In_channel.with_open_bin file In_channel.input_all) in
  let rec from start kept refused =
    if start = Bytes.length all then (kept, refused)
    else
      let next = start + Marshal.total_size all start in
      match (Marshal.from_bytes all start : Obj.t) with
      | value -> from next (value :: kept) refused
      | exception Failure _ -> from next kept (refused + 1)
  in
  let kept, refused = from 0 [] 0 in
  Gc.full_major ();
  let again : Obj.t list = Marshal.from_string (Marshal.to_string kept [ Closures ]) 0 in
  Printf.printf "%d %d\n" (List.length again) refused

let run (file : string) : unit =
  match Sys.argv.(1) with
  | "save" -> capture (task resumptions) (Checkpoint.save file)
  | "resume" -> List.iter (fun n -> (Checkpoint.load file : int -> unit) n) [ 1; 2 ]
  | "save-pure" -> Checkpoint.save file (fun n -> n + 1)
  | "save-mention" -> Checkpoint.save file (fun () -> incr resumptions)
  | "save-arguments" -> Checkpoint.save file (Sys.opaque_identity Array.get arguments)
  | "save-data" -> Checkpoint.save file (sample ())
  | "save-large" -> ( try Checkpoint.save file (String.make 1_000_000 'x') with Sys_error message -> print_endline message)
  | "check-data" -> (
      match Checkpoint.load file with
      | (Pair (Pair (a, b), _), [ Not_found; Odd 3 ]) as value -> Printf.printf "%b\n" (a == b && value = sample ())
      | _ -> print_endline "false")
  | "load" -> report Checkpoint.load file
  | "input" -> report input_value stdin
  | "fuzz" -> fuzz file
  | _ -> ()

let () = List.iter run files

(* Answer types through the library, abstraction, functors and data. *)
let flip () = shift (fun k -> k true @ k false)
let all f = reset (fun () -> [ f () ])
let mapped = all (fun () -> List.map (fun n -> if flip () then n else 0) [ 1; 2 ])
let folded = all (fun () -> Array.fold_left (fun s x -> if flip () then s +. x else s) 0. [| 1.; 2. |])
let piped = all @@ fun () -> () |> flip |> fun b -> not b
let printed = all (fun () -> Printf.sprintf "%d %a" 1 (fun () () -> string_of_bool (flip ())) ())
let formatted = all (fun () -> Format.asprintf "@[%b@]" (flip ()))
let delayed = all (fun () -> Lazy.force (lazy (flip ())))
let sequence = all (fun () -> List.of_seq (Seq.filter (fun _ -> flip ()) (List.to_seq [ "a" ])))
let protected = all (fun () -> Fun.protect ~finally:ignore flip)
let handled = all (fun () -> try if flip () then raise Not_found else 1 with Not_found -> 2)
let tagged = all (fun () -> match if flip () then `A 1 else `B with `A n -> n | `B -> 0)
let labelled = all (fun () -> let f = ListLabels.map [ 1 ] in f ~f:(fun _ -> flip ()))

let keyed =
  let module Names = Map.Make (String) in
  all (fun () -> Names.bindings (Names.map (fun () -> flip ()) (Names.singleton "a" ())))

let counted =
  let table = Hashtbl.create 1 and buffer = Buffer.create 1 in
  Hashtbl.replace table 1 "one";
  reset (fun () -> Hashtbl.iter (fun _ s -> shift (fun k -> Buffer.add_string buffer s; 1 + k ())) table; 0)

module Reflect (M : sig
  type 'a t

  val return : 'a -> 'a t
  val bind : 'a t -> ('a -> 'b t) -> 'b t
end) =
struct
  let reflect m = shift (fun k -> M.bind m k)
  let reify f = reset (fun () -> M.return (f ()))
end

module Maybe = Reflect (struct
  type 'a t = 'a option

  let return = Option.some
  let bind = Option.bind
end)

let maybe = Maybe.reify (fun () -> 1 + Maybe.reflect (Some 2))

type action = { run : unit -> int }

let first = { run = (fun () -> shift (fun k -> string_of_int (k 1))) }
let second = { run = (fun () -> shift (fun k -> [ k 2 ])) }
let both = (reset first.run, reset second.run)
let saved = ref (fun n -> n)
let x = 100 + shift (fun k -> saved := k; k 1)
let y = string_of_int (!saved 2)

exception Resume of (int -> int)

let resumed = try reset (fun () -> 1 + shift (fun k -> raise (Resume k))) with Resume k -> k 2
let twice f = f (); f ()

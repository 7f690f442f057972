(* test: from racket *)
(* Exact probabilistic inference. A model is an ordinary function that draws random values; the handler resumes
   it once for every possible draw, and weighs the results. [Multicont] lets a continuation be resumed many times. *)
open Effect

type 'a distribution = ('a * float) list
type _ Effect.t += Sample : 'a distribution -> 'a Effect.t

let sample (choices : 'a distribution) : 'a = perform (Sample choices)
let flip (p : float) : bool = sample [ (true, p); (false, 1. -. p) ]
let uniform (values : 'a list) : 'a = sample (List.map (fun v -> (v, 1. /. float (List.length values))) values)

(* A draw from nothing ends the worlds that contradict the evidence. *)
let observe (evidence : bool) : unit = if not evidence then sample []

let scale (factor : float) (worlds : 'a distribution) : 'a distribution =
  List.map (fun (value, p) -> (value, factor *. p)) worlds

let worlds (model : unit -> 'a) : 'a distribution =
  match model () with
  | result -> [ (result, 1.) ]
  | effect Sample choices, k ->
    let rest = Multicont.Deep.promote k in
    List.concat_map (fun (value, p) -> scale p (Multicont.Deep.resume rest value)) choices

(* The probability that the model returns true, given what it observes. *)
let probability (model : unit -> bool) : float =
  let total = List.fold_left (fun sum (_, p) -> sum +. p) 0. and all = worlds model in
  total (List.filter fst all) /. total all

let it_rained () : bool =
  let rain = flip 0.3 in
  let sprinkler = flip 0.5 in
  let grass_is_wet = (rain && flip 0.9) || (sprinkler && flip 0.8) || flip 0.1 in
  observe grass_is_wet;
  rain

let switching_wins () : bool =
  let doors = [ 1; 2; 3 ] in
  let prize = uniform doors in
  let picked = uniform doors in
  let opened = uniform (List.filter (fun door -> door <> prize && door <> picked) doors) in
  prize = 6 - picked - opened

let some_die_is_six () : bool =
  let dice = List.init 3 (fun _ -> uniform [ 1; 2; 3; 4; 5; 6 ]) in
  observe (List.fold_left ( + ) 0 dice = 12);
  List.mem 6 dice

let () =
  Printf.printf "It rained, given wet grass:          %.4f\n" (probability it_rained);
  Printf.printf "Switching doors wins the prize:      %.4f\n" (probability switching_wins);
  Printf.printf "A six among three dice that make 12: %.4f\n" (probability some_die_is_six)

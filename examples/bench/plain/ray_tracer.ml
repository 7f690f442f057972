(* test: args 6 *)
(* Shades an n by n picture of mirrored spheres, with immutable vectors. *)
type vector = { x : float; y : float; z : float }
type sphere = { centre : vector; radius : float }

let add (a : vector) (b : vector) : vector = { x = a.x +. b.x; y = a.y +. b.y; z = a.z +. b.z }
let scale (k : float) (a : vector) : vector = { x = k *. a.x; y = k *. a.y; z = k *. a.z }
let sub (a : vector) (b : vector) : vector = add a (scale (-1.) b)
let dot (a : vector) (b : vector) : float = (a.x *. b.x) +. (a.y *. b.y) +. (a.z *. b.z)
let unit (a : vector) : vector = scale (1. /. sqrt (dot a a)) a

let scene : sphere list =
  List.init 16 (fun i ->
    { centre = { x = float (i mod 4) -. 1.5; y = float (i / 4) -. 1.5; z = 4. +. float (i mod 3) }; radius = 0.6 })

let light : vector = unit { x = 1.; y = 2.; z = -2. }

let distance (origin : vector) (direction : vector) (s : sphere) : float option =
  let offset = sub s.centre origin in
  let along = dot offset direction in
  let square = (along *. along) -. dot offset offset +. (s.radius *. s.radius) in
  if square < 0. || along -. sqrt square < 1e-6 then None else Some (along -. sqrt square)

let nearest (origin : vector) (direction : vector) : (float * sphere) option =
  List.fold_left
    (fun best s ->
      match (distance origin direction s, best) with
      | Some d, Some (closest, _) when d >= closest -> best
      | Some d, _ -> Some (d, s)
      | None, _ -> best)
    None scene

let rec trace (bounces : int) (origin : vector) (direction : vector) : float =
  match nearest origin direction with
  | None -> 0.1
  | Some (d, s) ->
    let point = add origin (scale d direction) in
    let normal = unit (sub point s.centre) in
    let lit = if Option.is_none (nearest point light) then Float.max 0. (dot normal light) else 0. in
    if bounces = 0 then lit
    else lit +. (0.5 *. trace (bounces - 1) point (sub direction (scale (2. *. dot direction normal) normal)))

let () =
  let n = int_of_string Sys.argv.(1) and total = ref 0. in
  let across i = (float i /. float n) -. 0.5 in
  for row = 0 to n - 1 do
    for column = 0 to n - 1 do
      total := !total +. trace 3 { x = 0.; y = 0.; z = 0. } (unit { x = across column; y = across row; z = 1. })
    done
  done;
  Printf.printf "%.6f\n" (!total /. float (n * n))

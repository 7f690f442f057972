(* exp, log and ** over their whole range, at their edges, and where the result is exact. *)
let show = List.iter (fun x -> if x <> x then print_string "nan " else Printf.printf "%h " x)
let edges = List.map Sys.opaque_identity [ 0.; -0.; 1.; -1.; 4.; 0.25; -4.; infinity; neg_infinity; nan ]

let () =
  show (List.map exp [ 0.; -0.; 1e-300; 710.; -746.; infinity; neg_infinity; nan ]);
  show (List.map log [ 0.; -0.; 1.; -1.; infinity; nan; 1. +. epsilon_float; 1. -. epsilon_float ]);
  print_newline ();
  List.iter (fun x -> show (List.map (fun y -> x ** y) (0.5 :: 3. :: max_float :: List.filter (( <> ) 0.25) edges)); print_newline ()) edges;
  for base = 2 to 40 do
    let rec check power exponent =
      if power < 1 lsl 53 then begin
        if float base ** float exponent <> float power then Printf.printf "%d ** %d is inexact\n" base exponent;
        check (power * base) (exponent + 1)
      end
    in
    check 1 0
  done;
  for step = -20 to 20 do
    let x = float step *. 35.37 in
    Printf.printf "%.13g %.13g %.13g %.13g\n" (exp x) (log (exp x *. 1.7)) (1.001 ** (x *. 900.)) (abs_float x ** -3.3)
  done;
  (* Every row of both tables. *)
  let worst = ref 0. in
  for step = 1 to 600 do
    let x = 1. +. (float step /. 599.) in
    worst := max !worst (abs_float ((exp (log x) /. x) -. 1.));
    worst := max !worst (abs_float ((x ** 3. /. (x *. x *. x)) -. 1.))
  done;
  print_endline (string_of_bool (!worst <= 2. *. epsilon_float))

(* test: from racket *)
(* Reverse-mode automatic differentiation, with no tape.

   Each operation computes its value, runs the rest of the computation by calling its continuation, and then, on
   the way back, passes its result's gradient on to its operands. The stack is the tape. *)

type number = { value : float; mutable gradient : float }

let constant (value : float) : number = { value; gradient = 0. }

(* [operands] pairs each operand with the partial derivative of [value] with respect to it. *)
let operation (value : float) (operands : (number * float) list) : number =
  shift (fun rest ->
    let result = constant value in
    rest result;
    List.iter (fun (operand, slope) -> operand.gradient <- operand.gradient +. (slope *. result.gradient)) operands)

let ( +! ) (a : number) (b : number) : number = operation (a.value +. b.value) [ (a, 1.); (b, 1.) ]
let ( -! ) (a : number) (b : number) : number = operation (a.value -. b.value) [ (a, 1.); (b, -1.) ]
let ( *! ) (a : number) (b : number) : number = operation (a.value *. b.value) [ (a, b.value); (b, a.value) ]

(* Both partial derivatives of [f], from one run of it. *)
let gradient (f : number -> number -> number) ((x, y) : float * float) : float * float =
  let x = constant x and y = constant y in
  reset (fun () -> (f x y).gradient <- 1.);
  (x.gradient, y.gradient)

(* The squared error of a line through some points. It is ordinary code, and may use the library. *)
let error (slope : number) (offset : number) : number =
  List.fold_left
    (fun sum (x, y) ->
      let miss = (slope *! constant x) +! offset -! constant y in
      sum +! (miss *! miss))
    (constant 0.)
    [ (-1., -0.9); (0., 1.1); (1., 2.9); (2., 5.1) ]

let rec descend (steps : int) ((a, b) : float * float) : float * float =
  if steps = 0 then (a, b)
  else
    let da, db = gradient error (a, b) in
    descend (steps - 1) (a -. (0.1 *. da), b -. (0.1 *. db))

let () =
  let dx, dy = gradient (fun x y -> (x *! x *! y) +! y) (3., 2.) in
  Printf.printf "The gradient of x*x*y + y at (3, 2) is (%.1f, %.1f)\n" dx dy;
  let slope, offset = descend 25 (0., 0.) in
  Printf.printf "The best line is y = %.3f x + %.3f\n" slope offset

type r = { mutable n : int }
let array () = [| 1; 2; 3; 4; 5; 6 |]
let floats () = [| 1.; 2. |]
let record () = Some { n = 0 }
let () =
  (array ()).(0) <- 9; (floats ()).(0) <- 9.; (Option.get (record ())).n <- 9;
  Printf.printf "%d %g %d %b\n" (array ()).(0) (floats ()).(0) (Option.get (record ())).n (ref 0 == ref 0)

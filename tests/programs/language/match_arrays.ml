let f = function [||] -> 0 | [| x |] -> x | [| 0; y |] | [| y; _ |] -> y * 10 | [| _; _; z |] when z > 0 -> z * 100 | a -> - Array.length a
let g = function [| x; y |] -> x +. y | [| 1.5 |] -> 0.25 | _ -> 0.
let () =
  List.iter (fun a -> Printf.printf "%d " (f a)) [[||]; [| 1 |]; [| 0; 2 |]; [| 3; 4 |]; [| 1; 2; 3 |]; [| 1; 2; -3 |]];
  Printf.printf "%g %g %g\n" (g [| 1.; 2.5 |]) (g [| 1.5 |]) (g [||])

let () =
  List.iter (fun x -> Printf.printf "%h %.17g %s\n" x x (string_of_float x))
    [0.1 +. 0.2; 1. /. 3.; sqrt 2.; 1e308 *. 10.; -1. /. 0.; -. 0.; 5e-324; 1e15; 1e100; max_float; epsilon_float; abs_float (-2.5); mod_float 7.5 2.]

(* test: args 8 *)
(* Cubes an n by n matrix of floats. *)
type matrix = float array array

let multiply (a : matrix) (b : matrix) : matrix =
  let n = Array.length a in
  let c = Array.make_matrix n n 0. in
  for i = 0 to n - 1 do
    for k = 0 to n - 1 do
      let factor = a.(i).(k) and source = b.(k) and target = c.(i) in
      for j = 0 to n - 1 do
        target.(j) <- target.(j) +. (factor *. source.(j))
      done
    done
  done;
  c

let () =
  let n = int_of_string Sys.argv.(1) in
  let m = Array.init n (fun i -> Array.init n (fun j -> 1. /. float (1 + i + (2 * j)))) in
  Printf.printf "%.6f\n" (Array.fold_left (Array.fold_left ( +. )) 0. (multiply m (multiply m m)))

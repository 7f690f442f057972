(* test: args 20 *)
(* Marshals and reads back an n by n matrix of floats, twenty times. *)
let () =
  let n = int_of_string Sys.argv.(1) in
  let matrix = ref (Array.init_matrix n n (fun i j -> float (i + j))) in
  for _ = 1 to 20 do
    matrix := Marshal.from_string (Marshal.to_string !matrix []) 0
  done;
  Printf.printf "%.0f\n" (Array.fold_left (Array.fold_left ( +. )) 0. !matrix)

let largest l = List.fold_left max (List.hd l) l
let rec member x = function [] -> false | y :: r -> x = y || member x r
let () =
  Printf.printf "%d %g %s %c %Ld\n" (largest [1; min_int; 3]) (largest [1.; -2.]) (largest ["b"; "ab"]) (largest ['a'; '\200'; 'z'] |> Char.code |> ( + ) (-135) |> Char.chr) (largest [-1L; 1L]);
  Printf.printf "%b %b %b %b\n" (member nan [nan]) (List.mem nan [nan]) (member (Some 1) [None; Some 1]) (member 0. [-0.])

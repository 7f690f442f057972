let[@inline never] fresh n = [n; n + 1]
let () =
  let a = fresh 1 in let b = fresh 2 in let x = float (List.hd b) in let c = fresh 3 in let d = (a, c) in
  let e = string_of_int (List.hd c) in let f = fresh 5 in let g () = List.hd a + List.hd f in
  let h = try ignore (fresh 0); Gc.minor (); raise (Failure e) with Failure m -> m ^ e in
  let i = fresh 6 in
  Printf.printf "%d %g %s %d\n" (List.fold_left ( + ) 0 (a @ b @ c @ snd d @ f @ i)) x h (g ())

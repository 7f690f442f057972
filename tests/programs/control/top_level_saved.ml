(* test: from racket *)
let saved = ref (fun (n : int) -> n)
let x = 100 + shift (fun k -> saved := k; k 1)
let () = Printf.printf "%d %d %d\n" x (!saved 2) (!saved (!saved 3))

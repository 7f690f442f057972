let table = ref []
let constant = ("static", [1; 2; 3])
let computed = List.map (fun n -> string_of_int n ^ fst constant) (snd constant)
let suspended = lazy (List.rev computed)
let () = Gc.full_major (); for i = 1 to 100 do table := (i, constant) :: !table done
let () = ignore (Lazy.force suspended); Gc.minor ()
let () = Printf.printf "%d %s %b\n" (List.length !table) (String.concat "," (Lazy.force suspended)) (snd (List.hd !table) == constant)

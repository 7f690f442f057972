module Make (N : sig val name : string end) () = struct
  exception Stop
  let count = print_string N.name; ref 0
  let tick () = incr count; !count
end
module Named = Make (struct let name = print_string "argument "; "made " end)
module A = Named ()
module B = Named ()
let () =
  ignore (A.tick ()); ignore (A.tick ());
  Printf.printf "%d %d %s\n" !A.count (B.tick ()) (try raise A.Stop with B.Stop -> "shared" | A.Stop -> "distinct")

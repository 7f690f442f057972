module Cell (T : sig type t end) () = struct
  type _ Effect.t += Get : T.t Effect.t
  let get () = Effect.perform Get
  let run (v : T.t) f = try f () with effect Get, k -> Effect.Deep.continue k v
end
module A = Cell (Int) ()
module B = Cell (Int) ()
module C = Cell (Float) ()
let () = A.run 1 (fun () -> C.run 2.5 (fun () -> B.run 3 (fun () -> Printf.printf "%d %d %g\n" (A.get ()) (B.get ()) (C.get ()))))

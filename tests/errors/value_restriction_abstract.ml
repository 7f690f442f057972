(* test: line 7 *)
module M : sig type 'a t val make : unit -> 'a t val put : 'a t -> 'a -> unit end = struct
  type 'a t = 'a list ref let make () = ref [] let put t x = t := [x]
end
let t = M.make ()
let () = M.put t 1
let () = M.put t "a"

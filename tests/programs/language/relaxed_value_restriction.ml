let empty = List.rev []
let nothing = (fun () -> None) ()
let weak = ref []
module Box : sig type +'a t val make : unit -> 'a t val size : 'a t -> 'a -> int end = struct
  type 'a t = 'a list let make () = [] let size l x = List.length (x :: l)
end
let box = Box.make ()
let () =
  weak := [1];
  Printf.printf "%d %b %d\n" (List.length (1 :: empty) + List.length ("a" :: empty)) (nothing = Some 1 || nothing = Some "") (Box.size box 1 + Box.size box "")

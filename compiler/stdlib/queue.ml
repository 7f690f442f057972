type 'a link = Nil | Link of { item : 'a; mutable next : 'a link }

(* [traversed] once something may hold a link that has left the queue. *)
type 'a t = { mutable length : int; mutable first : 'a link; mutable last : 'a link; mutable traversed : bool }

exception Empty

let create () = { length = 0; first = Nil; last = Nil; traversed = false }
let length queue = queue.length
let is_empty queue = queue.length = 0
let clear queue = queue.length <- 0; queue.first <- Nil; queue.last <- Nil

let[@inline] attach queue count first last =
  (match queue.last with Nil -> queue.first <- first | Link link -> link.next <- first);
  queue.last <- last;
  queue.length <- queue.length + count

let add item queue =
  let link = Link { item; next = Nil } in
  attach queue 1 link link

let take queue =
  match queue.first with
  | Nil -> raise Empty
  | Link { item; next = Nil } -> clear queue; item
  | Link ({ item; next } as link) ->
      (* A dead link in the old space would otherwise have all later ones promoted. *)
      if not queue.traversed then link.next <- Nil;
      queue.first <- next;
      queue.length <- queue.length - 1;
      item

let take_opt queue = if is_empty queue then None else Some (take queue)
let peek queue = match queue.first with Nil -> raise Empty | Link { item; _ } -> item
let peek_opt queue = if is_empty queue then None else Some (peek queue)
let drop queue = ignore (take queue)
let push = add
let pop = take
let top = peek
let rec fold_links f acc = function Nil -> acc | Link { item; next } -> fold_links f (f acc item) next
let links queue = queue.traversed <- true; queue.first
let fold f acc queue = fold_links f acc (links queue)
let iter f queue = fold (fun () item -> f item) () queue

let transfer source target =
  if source.length > 0 then begin
    attach target source.length source.first source.last;
    if source.traversed then target.traversed <- true;
    clear source
  end

let to_seq queue = Seq.unfold (function Nil -> None | Link { item; next } -> Some (item, next)) (links queue)
let add_seq queue seq = Seq.iter (fun item -> add item queue) seq
let of_seq seq = Seq.fold_left (fun queue item -> add item queue; queue) (create ()) seq
let copy queue = fold (fun copy item -> add item copy; copy) (create ()) queue

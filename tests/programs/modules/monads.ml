module type MONAD = sig type 'a t val return : 'a -> 'a t val bind : 'a t -> ('a -> 'b t) -> 'b t end
module State (S : sig type t end) (M : MONAD) = struct
  type 'a t = S.t -> ('a * S.t) M.t
  let return x s = M.return (x, s)
  let bind m f s = M.bind (m s) (fun (x, s) -> f x s)
  let lift m s = M.bind m (fun x -> M.return (x, s))
  let update f s = M.return (s, f s)
end
module Traverse (M : MONAD) = struct
  let ( let* ) = M.bind
  let rec map f = function [] -> M.return [] | x :: r -> let* y = f x in let* ys = map f r in M.return (y :: ys)
end
module L = struct type 'a t = 'a list let return x = [x] let bind l f = List.concat_map f l end
module M = State (Int) (L)
open Traverse (M)
let () =
  map (fun x -> let* sign = M.lift [1; -1] in M.update (( + ) (sign * x))) [1; 2; 4] 0
  |> List.iter (fun (seen, last) -> List.iter (Printf.printf "%d ") seen; Printf.printf "-> %d\n" last)

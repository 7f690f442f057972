let show f = try ignore (f ()) with error -> print_endline (Printexc.to_string error)
let add a (Some x) (Some y) = a + x + y
let pick _ = function Some y -> y

module Make (X : sig end) = struct exception Inner end
module Made = Make (struct end)
include struct exception Included end

let here () = Printf.printf "%s %s %d\n" __FUNCTION__ __MODULE__ __LINE__

let () =
  let column f = try ignore (f ()) with Match_failure (_, l, c) | Assert_failure (_, l, c) -> Printf.printf "%d:%d\n" l c in
  column (fun () -> add 1 (Some 1) None);
  column (fun () -> pick 1 None);
  column (fun () -> let Some x = None in x);
  column (fun () -> let 1 = 2 in 3);
  column (fun () -> let Some x = None and y = 1 in x + y);
  column (fun () -> (assert false));
  column (fun () -> begin match 1 with 2 -> 3 end);
  show (fun () -> raise Made.Inner);
  show (fun () -> raise Included);
  show (fun () -> let module M = struct exception Local end in raise M.Local);
  show (fun () -> raise Queue.Empty);
  show (fun () -> raise Lazy.Undefined);
  here ()

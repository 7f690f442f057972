(* test: line 2 *)
module M : sig val a : int val b : int end = struct let a = 1 end

(* test: line 2 *)
exception Carry of 'a

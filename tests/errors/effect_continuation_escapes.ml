(* test: line 4 *)
let saved = ref None
let run f = try f () with
  | effect _, k -> saved := Some k

(* test: line 2 *)
let cell : 'a. 'a list ref = ref []

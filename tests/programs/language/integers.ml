let show n = print_int n; print_char ' '
let id = Sys.opaque_identity
let () =
  List.iter show [max_int; min_int; max_int + 1; min_int - 1; max_int * 2; -min_int; abs min_int];
  List.iter show [id max_int + 1; id min_int - 1; id max_int * id max_int; id 3037000500 * 3037000500];
  List.iter show [min_int / id (-1); min_int mod id (-1); succ (id max_int); pred (id min_int)];
  print_endline (string_of_bool (id max_int + 1 > id max_int))

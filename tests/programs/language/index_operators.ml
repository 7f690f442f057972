let ( .%[] ) table key = Hashtbl.find table key
let ( .%[]<- ) table key value = Hashtbl.replace table key value
let ( .@() ) list i = List.nth list i
let () =
  let t = Hashtbl.create 4 in
  t.%["a"] <- 1;
  t.%["a"] <- t.%["a"] + [10; 20].@(1);
  Printf.printf "%d\n" t.%["a"]

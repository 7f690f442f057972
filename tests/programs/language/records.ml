type person = { name : string; mutable age : int; height : float }
let older ({ age; _ } as p) = { p with age = age + 1 }
let show { name; age; height = h } = Printf.printf "%s %d %.2f\n" name age h
let () =
  let name = "Ada" in
  let a = { height = 1.7; name; age = 36 } in
  let b = older a and alias = a in
  alias.age <- 1;
  List.iter show [a; b; { b with name = "Bob"; height = 1.85 }]

let greet ?(greeting = "Hello") ?punctuation name = greeting ^ ", " ^ name ^ Option.value punctuation ~default:"."
let forward ?greeting () = greet ?greeting "you"
let sized ?(w = print_string "w"; 2) ?(h = w * 2) () = w * h
let () =
  List.iter print_endline [greet "a"; greet ~punctuation:"!" "b"; greet "c" ~greeting:"Hi"; forward (); forward ~greeting:"Yo" (); greet ?punctuation:(Some "?") "d"];
  List.iter print_endline (List.map greet ["e"]);
  print_int (sized ()); print_int (sized ~w:3 ()); print_int (sized ~h:1 ())

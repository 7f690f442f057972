let return x _ i = [(x, i)]
let ( >>= ) p f s i = List.concat_map (fun (x, j) -> f x s j) (p s i)
let ( <|> ) p q s i = match p s i with [] -> q s i | r -> r
let sat f s i = if i < String.length s && f s.[i] then [(s.[i], i + 1)] else []
let char c = sat (( = ) c)
let rec many p = (p >>= fun x -> many p >>= fun r -> return (x :: r)) <|> return []
type sexp = Atom of string | List of sexp list
let letter = sat (fun c -> c >= 'a' && c <= 'z')
let rec sexp s = (many (char ' ') >>= fun _ ->
  (letter >>= fun c -> many letter >>= fun r -> return (Atom (String.of_seq (List.to_seq (c :: r)))))
  <|> (char '(' >>= fun _ -> many sexp >>= fun l -> char ')' >>= fun _ -> return (List l))) s
let rec show = function Atom a -> String.uppercase_ascii a | List l -> "[" ^ String.concat "," (List.map show l) ^ "]"
let () = List.iter (fun (t, n) -> Printf.printf "%s %d\n" (show t) n) (sexp "(define (twice f x) (f (f x)) ()) rest" 0)

type z = Z and 'n s = S
type (_, _) vec = Nil : ('a, z) vec | Cons : 'a * ('a, 'n) vec -> ('a, 'n s) vec
type _ hlist = [] : unit hlist | ( :: ) : 'a * 'b hlist -> ('a * 'b) hlist
type empty = |
let head (Cons (x, _)) = x
let rec zip : type n. ('a, n) vec -> ('b, n) vec -> ('a * 'b, n) vec = fun a b -> match a, b with
  | Nil, Nil -> Nil
  | Cons (x, a), Cons (y, b) -> Cons ((x, y), zip a b)
let get : (int, empty) result -> int = function Ok n -> n | Error _ -> .
let () =
  let n, s = head (zip (Cons (1, Nil)) (Cons ("a", Nil))) in
  let [a; b; c] = [1; "two"; 3.] in
  Printf.printf "%d %s %d %s %g %d\n" n s a b c (get (Ok 4))

let rec even n = n = 0 || odd (n - 1) and odd n = n <> 0 && even (n - 1)
let make a b =
  let rec ping n = if n = 0 then [a] else a :: pong (n - 1)
  and pong n = if n = 0 then [b] else b :: pang (n - 1)
  and pang n = List.concat_map (fun f -> f (n / 2)) [ping; pong] in
  (pong, ping)
let () =
  let pong, ping = make "i" "o" in
  Printf.printf "%b %b %s %s\n" (even 101) (odd 101) (String.concat "" (ping 9)) (String.concat "" (pong 5))

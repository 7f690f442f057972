type node = { value : int; mutable prev : node; mutable next : node }
let () =
  let rec first = { value = 0; prev = first; next = first } in
  for value = 1 to 200 do
    let node = { value; prev = first.prev; next = first } in
    first.prev.next <- node; first.prev <- node
  done;
  Gc.compact ();
  let rec survivor n = if n.next == n then n.value else (n.next <- n.next.next; n.next.prev <- n; survivor n.next) in
  Printf.printf "%b %d\n" (first.next.prev == first) (survivor first)

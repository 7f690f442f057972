type 'a t = { items : 'a list; size : int }
let () = Log.note "queue"
let empty = { items = []; size = 0 }
let add x q = { items = x :: q.items; size = q.size + 1 }
let size q = q.size

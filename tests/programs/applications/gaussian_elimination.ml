let solve m =
  let n = Array.length m in
  for col = 0 to n - 1 do
    let best = ref col in
    for r = col + 1 to n - 1 do if abs_float m.(r).(col) > abs_float m.(!best).(col) then best := r done;
    let pivot = m.(!best) in
    m.(!best) <- m.(col); m.(col) <- pivot;
    Array.iteri (fun r row -> if r <> col then
      let k = row.(col) /. pivot.(col) in for c = col to n do row.(c) <- row.(c) -. k *. pivot.(c) done) m
  done;
  Array.mapi (fun i row -> row.(n) /. row.(i)) m
let () = Array.iter (Printf.printf "%.17g\n") (solve (Array.init 5 (fun i -> Array.init 6 (fun j -> if j = 5 then 1. else 1. /. float (i + j + 1)))))

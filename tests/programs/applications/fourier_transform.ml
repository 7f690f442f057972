type complex = { re : float; im : float }
let ( +: ) a b = { re = a.re +. b.re; im = a.im +. b.im } and ( -: ) a b = { re = a.re -. b.re; im = a.im -. b.im }
let ( *: ) a b = { re = a.re *. b.re -. a.im *. b.im; im = a.re *. b.im +. a.im *. b.re }
let rec fft a = match Array.length a with
  | 1 -> a
  | n ->
    let half k = fft (Array.init (n / 2) (fun i -> a.(2 * i + k))) in
    let even = half 0 and odd = half 1 in
    Array.init n (fun k ->
      let j = k mod (n / 2) in
      let angle = -2. *. Float.pi *. float j /. float n in
      (if k < n / 2 then ( +: ) else ( -: )) even.(j) ({ re = cos angle; im = sin angle } *: odd.(j)))
let () = Array.iter (fun { re; im } -> Printf.printf "%.5f " (Float.hypot re im)) (fft (Array.init 16 (fun i -> { re = float (i mod 5); im = 0. })))

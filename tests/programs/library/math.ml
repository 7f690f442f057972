let row values = List.iter (Printf.printf "%.13g ") values; print_newline ()

let () =
  List.iter
    (fun x ->
      row Float.[ exp x; exp2 x; expm1 x; log (abs x); log2 (abs x); log10 (abs x); cbrt x; sin x; cos x; tan x; atan x; tanh x; asinh x; erf x ];
      row Float.[ floor x; ceil x; trunc x; round x; rem x 2.; hypot x 3.; atan2 x (-1.); 2. ** x; fma x x 1.; succ x; ldexp x 3; copy_sign 1. x ];
      row [ fst (frexp x); float (snd (frexp x)); fst (modf x); snd (modf x) ])
    [ 0.; -0.; 0.5; -2.5; 3.; 100.25 ];
  List.iter (fun (a, b) -> row Float.[ min a b; max a b; min_num a b; max_num a b; of_int (compare a b) ]) [ (0., -0.); (nan, 1.); (1., nan); (-1., -2.); (2., 1.) ];
  row [ fst (modf infinity); snd (modf infinity); fst (frexp infinity); fst (frexp 5e-324) ];
  List.iter
    (fun x -> Printf.printf "%d %b %b %b\n" (Obj.magic (classify_float x) : int) (Float.is_integer x) (Float.is_finite x) (Float.sign_bit x))
    [ 1.; 5e-324; -0.; infinity; nan ];
  let z = Complex.{ re = -3.; im = 4. } in
  List.iter (fun { Complex.re; im } -> row [ re; im ]) Complex.[ sqrt z; inv z; mul z i; pow z z; polar (norm z) (arg z) ]

let () =
  List.iter
    (fun (x, y) -> Printf.printf "%h " (if Float.is_nan (mod_float x y) then nan else mod_float x y))
    [ (max_float, 0.1); (-1e300, 7.); (1., 3e-320); (5e-320, -1.5e-323); (-6., 3.); (2., infinity); (infinity, 2.); (1., 0.) ]

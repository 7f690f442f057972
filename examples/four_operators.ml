(* test: from racket *)
(* One program that tells the four operators apart. They differ in two ways:

                 the body stays       the continuation has
                 in the delimiter     a delimiter of its own
     shift       yes                  yes
     control     yes                  no
     shift0      no                   yes
     control0    no                   no

   The delimiter is the same for all: [reset], [prompt], [reset0] and [prompt0] are four names for it. *)

type operator = ((string -> string) -> string) -> string

(* The second capture drops whatever it can reach. It reaches "outside" only if the first one removed the delimiter. *)
let body_test (capture : operator) : string =
  reset (fun () -> "outside " ^ reset (fun () -> capture (fun _ -> capture (fun _ -> "end"))))

(* The second capture runs inside [k]. It reaches "caller" only if [k] brings no delimiter with it. *)
let continuation_test (capture : operator) : string =
  reset (fun () ->
    reset (fun () ->
      let _ = capture (fun k -> "caller " ^ k "") in
      capture (fun _ -> "end")))

let () =
  List.iter
    (fun (name, capture) -> Printf.printf "%-9s %-12s | %s\n" name (body_test capture) (continuation_test capture))
    [ ("shift", shift); ("control", control); ("shift0", shift0); ("control0", control0) ]

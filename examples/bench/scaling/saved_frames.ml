(* test: from design; args 1000 *)
(* Saves a continuation of n frames, loads it and resumes it. *)
let top : int Delimcc.prompt = Delimcc.new_prompt ()
let reloaded (k : int -> int) : int -> int = Marshal.from_string (Marshal.to_string k [ Closures ]) 0
let rec sum (n : int) : int = if n = 0 then Delimcc.shift top (fun k -> reloaded k 0) else n + sum (n - 1)
let () = Printf.printf "%d\n" (Delimcc.push_prompt top (fun () -> sum (int_of_string Sys.argv.(1))))

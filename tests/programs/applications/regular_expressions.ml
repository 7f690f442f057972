type re = Char of char | Any | Seq of re list | Alt of re * re | Star of re
let rec compile = function
  | Char c -> fun k s i -> i < String.length s && s.[i] = c && k s (i + 1)
  | Any -> fun k s i -> i < String.length s && k s (i + 1)
  | Seq l -> List.fold_right compile l
  | Alt (a, b) -> fun k -> let a = compile a k and b = compile b k in fun s i -> a s i || b s i
  | Star r -> fun k -> let rec loop s i = compile r (fun s j -> j > i && loop s j) s i || k s i in loop
let () =
  let matches = compile (Seq [Star (Alt (Char 'a', Seq [Char 'b'; Any])); Char 'c'; Star (Star (Char 'c'))]) (fun s i -> i = String.length s) in
  List.iter (fun s -> Printf.printf "%b " (matches s 0)) ["c"; "abxacc"; "bc"; "bcc"; ""; "aaaaaaaad"]

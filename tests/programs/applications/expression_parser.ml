type token = Num of int | Op of char
let rec lex s i = if i = String.length s then [] else match s.[i] with
  | ' ' -> lex s (i + 1)
  | '0' .. '9' -> let j = ref i in
    while !j < String.length s && s.[!j] >= '0' && s.[!j] <= '9' do incr j done;
    Num (int_of_string (String.sub s i (!j - i))) :: lex s !j
  | c -> Op c :: lex s (i + 1)
let table = [('+', (1, ( + ))); ('-', (1, ( - ))); ('*', (2, ( * ))); ('/', (2, ( / )))]
let rec atom = function
  | Num n :: r -> (n, r)
  | Op '-' :: r -> let n, r = atom r in (-n, r)
  | Op '(' :: r -> (match climb 1 (atom r) with n, Op ')' :: r -> (n, r) | _ -> failwith "paren")
  | _ -> failwith "atom"
and climb level (left, tokens) = match tokens with
  | Op c :: r -> (match List.assoc_opt c table with
      | Some (l, f) when l >= level -> let right, r = climb (l + 1) (atom r) in climb level (f left right, r)
      | _ -> (left, tokens))
  | _ -> (left, tokens)
let () = List.iter (fun s -> try Printf.printf "%d\n" (fst (climb 1 (atom (lex s 0)))) with e -> print_endline (Printexc.to_string e))
    ["1 + 2 * 3"; "(10 - 3 - 2) * -(4 + 40)"; "1 / (2 - 2)"; "(1"; "*"]

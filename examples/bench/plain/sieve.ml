(* test: args 1000 *)
(* The sieve of Eratosthenes over bytes, then the longest Collatz chain from a prime below n / 50. *)
let sieve (n : int) : Bytes.t =
  let prime = Bytes.make (n + 1) '1' in
  for i = 2 to n do
    if Bytes.get prime i = '1' then begin
      let multiple = ref (i * i) in
      while !multiple <= n do
        Bytes.set prime !multiple '0';
        multiple := !multiple + i
      done
    end
  done;
  prime

let rec collatz (steps : int) (n : int) : int =
  if n = 1 then steps else collatz (steps + 1) (if n mod 2 = 0 then n / 2 else (3 * n) + 1)

let () =
  let n = int_of_string Sys.argv.(1) and count = ref 0 and longest = ref 0 in
  Bytes.iteri
    (fun i mark ->
      if i >= 2 && mark = '1' then begin
        incr count;
        if i < n / 50 then longest := max !longest (collatz 0 i)
      end)
    (sieve n);
  Printf.printf "%d %d\n" !count !longest

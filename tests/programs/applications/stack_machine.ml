type op = Push of int | Load of int | Store of int | Binary of (int -> int -> int) | JumpIfZero of int | Jump of int | Print | Halt
let run code =
  let stack = Array.make 8 0 and sp = ref 0 and pc = ref 0 and vars = Array.make 2 0 and running = ref true in
  let push v = stack.(!sp) <- v; incr sp and pop () = decr sp; stack.(!sp) in
  while !running do
    incr pc;
    match code.(!pc - 1) with
    | Push n -> push n | Load v -> push vars.(v) | Store v -> vars.(v) <- pop ()
    | Binary f -> let b = pop () in let a = pop () in push (f a b)
    | JumpIfZero t -> if pop () = 0 then pc := t
    | Jump t -> pc := t | Print -> Printf.printf "%d " (pop ()) | Halt -> running := false
  done
let () = run [| Push 15; Store 0; Push 1; Store 1; Load 0; JumpIfZero 17; Load 1; Load 0; Binary ( * ); Store 1; Load 1; Print; Load 0; Push 1; Binary ( - ); Store 0; Jump 4; Halt |]
